package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.shard.Shards;
import java.util.function.Supplier;

/**
 * A fit to dense rows.
 *
 * @param cores the caller releases these
 * @param labels of the blocks that were fitted; lazy, and quick until the cores are released
 */
public record DbscanFit(
    Geometry geometry,
    DbscanFindings found,
    SpreadCores cores,
    Supplier<Shards<MarkedLabels>> labels) {
  /** Brings all the core points into this JVM. */
  public CoreLabeler labeler() {
    return new CoreLabeler(geometry, found.chosen().eps(), cores.blocks().collect());
  }
}
