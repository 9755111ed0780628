package dev.covey.core.internal.dbscan;

import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.shard.Shards;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a fit found.
 *
 * @param sizes the rows of each cluster
 * @param corePoints the number of distinct core points
 * @param cores the caller releases these
 * @param labels of the blocks that were fitted; lazy, and quick until the cores are released
 * @param trials one for each value of eps, ascending
 * @param kDistances the sampled k-distance curve, ascending; empty if there are too few points
 * @param knee the eps that the curve suggests; NaN if it is empty
 */
public record DbscanFit(
    Geometry geometry,
    DbscanTrial chosen,
    int minPoints,
    long[] sizes,
    long corePoints,
    SpreadCores cores,
    Supplier<Shards<BlockLabels>> labels,
    List<DbscanTrial> trials,
    double[] kDistances,
    double knee,
    int regions,
    boolean blockAgainstBlock) {

  /** Brings all the core points into this JVM. */
  public CoreLabeler labeler() {
    return new CoreLabeler(geometry, chosen.eps(), cores.blocks().collect());
  }
}
