package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.math.UnitLength;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The driver's half of an iteration: new centres from the clusters' sums. */
final class CenterUpdate {
  private final SumGrids grids;
  private final boolean spherical;
  private final ClusterSums sums;
  private final NearestCenter old;

  /** Rows given to emptied clusters, and by cluster the rows that were taken for them. */
  private final Map<Integer, Block> given = new HashMap<>();

  private final Map<Integer, List<Block>> taken = new HashMap<>();

  CenterUpdate(SumGrids grids, boolean spherical, ClusterSums sums, NearestCenter old) {
    this.grids = grids;
    this.spherical = spherical;
    this.sums = sums;
    this.old = old;
  }

  int[] emptyClusters() {
    return IntStream.range(0, old.centers().rows())
        .filter(cluster -> sums.weight(cluster) == 0)
        .toArray();
  }

  /** Gives each empty cluster the next of these rows, unless that would empty another cluster. */
  void relocate(List<Block> farthestFirst) {
    int[] empty = emptyClusters();
    int[] donors = farthestFirst.isEmpty() ? new int[0] : old.assign(Block.join(farthestFirst));
    for (int next = 0; next < donors.length && given.size() < empty.length; next++) {
      Block row = farthestFirst.get(next);
      List<Block> lost = taken.computeIfAbsent(donors[next], unused -> new ArrayList<>());
      double lostWeight = row.weight(0) + lost.stream().mapToDouble(gone -> gone.weight(0)).sum();
      if (lostWeight < sums.weight(donors[next]) * (1 - 1e-12)) {
        lost.add(row);
        given.put(empty[given.size()], row);
      }
    }
  }

  Block centers() {
    return grids.pack(old.centers().rows(), this::center);
  }

  /** How much the cost falls from the old centres to these while no row changes its cluster. */
  double saving(Block centers) {
    Block before = old.centers();
    Block means =
        !spherical && taken.isEmpty()
            ? centers
            : grids.pack(
                before.rows(),
                cluster -> sums.weight(cluster) > 0 ? sums.mean(cluster) : before.row(cluster));
    double saving = 0;
    for (int cluster = 0; cluster < before.rows(); cluster++) {
      saving +=
          sums.weight(cluster)
              * (SquaredDistance.between(means, cluster, before, cluster)
                  - SquaredDistance.between(means, cluster, centers, cluster));
    }
    return saving;
  }

  private double[] center(int cluster) {
    double weight = sums.weight(cluster);
    if (weight == 0) {
      Block row = given.get(cluster);
      return row == null ? old.centers().row(cluster) : row.row(0);
    }
    double[] mean = sums.mean(cluster);
    for (Block lost : taken.getOrDefault(cluster, List.of())) {
      double[] row = lost.row(0);
      weight -= lost.weight(0);
      double share = lost.weight(0) / weight;
      Arrays.setAll(mean, feature -> mean[feature] + share * (mean[feature] - row[feature]));
    }
    // Rows that cancel out have no mean direction, and any centre suits them equally.
    return !spherical || UnitLength.normalize(mean) ? mean : old.centers().row(cluster);
  }
}
