package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Boxes;
import dev.covey.core.internal.index.Norm;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.Halo;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a few points from the largest cluster of each region prove about which of these are one.
 *
 * <p>This is what keeps a hot spot cheap. Its regions are narrower than eps, so each would send all
 * its points to all the others. But their largest clusters are joined by almost any sample, and
 * regions that are known to be joined exchange nothing of them.
 */
final class MainClusters implements Serializable {
  private static final int MOST_WITNESSES = 256;
  private static final int WITNESS_VALUES = 1 << 20;

  /** For each region: the id of its largest cluster, its box, and its set among those clusters. */
  private final long[] ids;

  private final double[][] boxes;
  private final int[] sets;

  MainClusters(List<Witnesses> all, Halo halo) {
    this.ids = all.stream().mapToLong(one -> one.id).toArray();
    this.boxes = all.stream().map(one -> one.box).toArray(double[][]::new);
    int dimension = halo.geometry.dimension();
    int[] regions =
        IntStream.range(0, ids.length)
            .flatMap(at -> IntStream.range(0, all.get(at).points.length / dimension).map(any -> at))
            .toArray();
    BoxTree tree =
        halo.index(all.stream().flatMapToDouble(one -> Arrays.stream(one.points)).toArray());
    UnionFind joined = new UnionFind(ids.length);
    Linker linker = new Linker(joined, halo.limit);
    linker.link(linker.new Side(tree, Rows.pick(regions, tree.sources())));
    this.sets = IntStream.range(0, ids.length).map(joined::find).toArray();
  }

  /** The regions whose largest cluster may be joined to this one's, and that it has to ask. */
  boolean[] undecided(int home, Halo halo) {
    Norm norm = halo.geometry.norm();
    boolean[] open = new boolean[ids.length];
    for (int other = home + 1; other < ids.length; other++) {
      open[other] =
          sets[other] != sets[home]
              && boxes[home].length > 0
              && boxes[other].length > 0
              && norm.gap(boxes[home], 0, boxes[other], 0, halo.geometry.dimension()) <= halo.limit;
    }
    return open;
  }

  /** Records what is proven of a region's largest cluster. */
  void join(int home, ClusterSets clusters) {
    if (sets[home] != home) {
      clusters.join(ids[home], ids[sets[home]]);
    }
  }

  /** A bounded digest of one region for the driver. */
  static final class Witnesses implements Serializable {
    /** The region's distinct core points, in all its clusters. */
    final int corePoints;

    private final long id;
    private final double[] box;
    private final double[] points;

    Witnesses(LocalClusters region, int regions) {
      BoxTree tree = region.cores.tree;
      int main = region.mainCluster();
      int[] members = Rows.where(tree.size(), point -> region.cores.groups[point] == main);
      int affordable = Math.max(1, WITNESS_VALUES / regions / tree.dimension());
      int[] chosen = new int[Math.min(members.length, Math.min(MOST_WITNESSES, affordable))];
      Arrays.setAll(chosen, at -> members[(int) ((long) at * members.length / chosen.length)]);
      this.corePoints = tree.size();
      this.id = ClusterSets.id(region.number, main);
      this.points = Rows.pick(tree.points(), tree.dimension(), chosen);
      this.box =
          members.length == 0
              ? new double[0]
              : Boxes.around(Rows.pick(tree.points(), tree.dimension(), members), tree.dimension());
    }
  }
}
