package dev.covey.internal.model;

import dev.covey.core.internal.block.Labels;
import dev.covey.internal.prepare.pack.Batch;

/** Input rows, and the labels of those among them that were not skipped. */
public record LabelledBatch(Batch batch, Labels labels) {}
