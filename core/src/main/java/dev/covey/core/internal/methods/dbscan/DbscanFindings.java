package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanTrial;
import java.util.List;

/**
 * What a fit found, besides its core points.
 *
 * @param sizes the rows of each cluster
 * @param corePoints the number of distinct core points
 * @param trials one for each value of eps, ascending
 * @param kDistances the sampled k-distance curve, ascending; empty if there are too few points
 * @param knee the eps that the curve suggests; NaN if it is empty
 * @param stable whether eps was chosen from the spanning tree
 */
public record DbscanFindings(
    DbscanTrial chosen,
    int minPoints,
    long[] sizes,
    long corePoints,
    List<DbscanTrial> trials,
    double[] kDistances,
    double knee,
    int regions,
    boolean blockAgainstBlock,
    boolean stable) {}
