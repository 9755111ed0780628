package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.ClusterSelection;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.spanning.Capacity;
import dev.covey.core.internal.spanning.Merges;
import dev.covey.core.internal.spanning.Spanning;
import dev.covey.core.internal.spanning.WholeTree;
import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * DBSCAN's automatic eps: the one that shows most rows in their own stable cluster, as HDBSCAN
 * finds those. At a lower one more rows are noise, and at a higher one clusters have run together.
 */
public final class StableEps implements Serializable {
  /** A doubling of eps must bring in this share of the rows: it is only noise that comes slower. */
  private static final double WORTHWHILE = 0.01;

  /** The values that are tried are the doubles with this many leading bits, 32 to a doubling. */
  private static final int STEP_BITS = 5;

  private static final int FINE_BITS = 52 - STEP_BITS;

  /**
   * Their tree fits in Spark's default heap. A limit that followed the memory would change the
   * answer with the cluster.
   */
  private static final int MOST_POINTS = 5_000_000;

  private final LeastSize size;

  /** 0 without clusters. */
  private final double eps;

  private StableEps(WholeTree tree) {
    Merges merges = new Merges(tree);
    size = new LeastSize(merges);
    eps =
        best(
            Choice.of(
                new Condensed(merges, size.size()),
                ClusterSelection.EOM,
                0,
                Double.POSITIVE_INFINITY));
  }

  /** Empty if the rows are past the limits of a spanning tree, or no clusters stand out. */
  public static OptionalDouble find(
      Regions regions, int cores, long seed, Consumer<String> warnings) {

    try (Spanning spanning =
        new Spanning(regions, true, new Capacity(Double.POSITIVE_INFINITY, cores), warnings)) {
      if (spanning.points() > MOST_POINTS
          || spanning.refusal().isPresent()
          || !spanning.evenlyWeighed()) {
        return OptionalDouble.empty();
      }
      StableEps found = spanning.read(StableEps::new);
      return found.eps > 0
              && found.size.standsOut(regions.geometry(), regions.weighing().minPoints(), seed)
          ? OptionalDouble.of(found.eps)
          : OptionalDouble.empty();
    }
  }

  private static double best(Choice choice) {
    StableSums gains = new StableSums(step(Double.POSITIVE_INFINITY) + 1);
    Condensed tree = choice.tree();
    for (int point = 0; point < tree.merges.points; point++) {
      int cluster = choice.cluster(point);
      if (cluster >= 0) {
        double reach = choice.reaches()[cluster];
        // Any eps holds copies together, so they take half the way to the next cluster.
        gains.add(
            step(tree.level(point) > 0 ? tree.level(point) : reach / 2), tree.merges.weight(point));
        gains.add(step(reach), -tree.merges.weight(point));
      }
    }
    double toll = WORTHWHILE * tree.branches.get(0).weight / (1 << STEP_BITS);
    double shown = 0;
    double highest = Double.NEGATIVE_INFINITY;
    int best = 0;
    for (int step = 0; step < gains.size(); step++) {
      shown += gains.get(step);
      if (gains.get(step) > 0 && shown - toll * step > highest) {
        highest = shown - toll * step;
        best = step;
      }
    }
    return Double.longBitsToDouble((long) best << FINE_BITS);
  }

  /** The first step that is not below a level. */
  private static int step(double level) {
    return (int) ((Double.doubleToLongBits(level) + (1L << FINE_BITS) - 1) >>> FINE_BITS);
  }
}
