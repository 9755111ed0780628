package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.region.SpreadAnchors;
import dev.covey.core.internal.shard.Shards;
import java.util.function.Supplier;

/**
 * A fit to dense rows.
 *
 * @param cores the caller releases these
 * @param labels of the blocks that were fitted; lazy, and quick until the cores are released
 */
record DbscanFit(
    DbscanFindings found, SpreadAnchors cores, Supplier<Shards<MarkedLabels>> labels) {}
