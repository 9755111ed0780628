package dev.covey.internal.run;

import dev.covey.internal.io.write.WriteOptions;
import dev.covey.internal.output.OutputDirectory;

/** Where a run's results go, and in what form. */
public record Destination(OutputDirectory directory, WriteOptions format, String clusterColumn) {}
