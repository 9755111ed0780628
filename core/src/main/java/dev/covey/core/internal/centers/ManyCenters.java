package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How to search hundreds of wide centres or more: in which groups, and through which {@link Lens}.
 * It serves every set of centres of one fit, and changes only the speed.
 */
public final class ManyCenters implements Serializable {
  /** The rows that a choice is tried on. */
  public static final int PILOT_ROWS = 64;

  public static final int LEAST_CENTERS = 512;
  private static final int LEAST_FEATURES = 32;

  /** The sums of longer codes would leave the range in which they are floats too. */
  private static final int MOST_CODED_FEATURES = 4096;

  /**
   * With the length of the rest, these fill one stretch of a code, or two. With none, a row is
   * coded whole.
   */
  private static final int[] AXES = {2 * CodeKernel.STRETCH - 1, 4 * CodeKernel.STRETCH - 1, 0};

  private static final int MOST_CENTERS_FOR_AXES = 1024;

  // Costs, where one feature of two codes costs 1: a feature in a search in floats, a feature in a
  // single measurement, and what a pair and a row cost besides.
  private static final double IN_FLOATS = 1.75;
  private static final double MEASURED = 8;
  private static final double PER_PAIR = 20;
  private static final double PER_ROW = 8000;

  final Lens lens;
  final Grouping grouping;

  ManyCenters(Lens lens, Grouping grouping) {
    this.lens = lens;
    this.grouping = grouping;
  }

  public ManyCenters groupedBy(Grouping other) {
    return new ManyCenters(lens, other);
  }

  public static boolean are(int k, int dimension) {
    return k >= LEAST_CENTERS && dimension >= LEAST_FEATURES;
  }

  /** Tries each lens on a few rows. Empty if a plain search in floats would be quicker than any. */
  public static Optional<ManyCenters> choose(
      DenseBlock centers, DenseBlock rows, Grouping grouping) {
    double perPair = centers.dimension() > FloatCenters.MOST_SKIMMED_FEATURES ? PER_PAIR : 0;
    return choose(centers, rows, grouping, 1, IN_FLOATS * centers.dimension() + perPair);
  }

  /**
   * As {@link #choose}, for so many nearest centres. Empty if measuring them all would be quicker.
   */
  static Optional<ManyCenters> forProbes(
      DenseBlock centers, DenseBlock rows, Grouping grouping, int count) {
    return choose(centers, rows, grouping, count, MEASURED * centers.dimension() + PER_PAIR);
  }

  private static Optional<ManyCenters> choose(
      DenseBlock centers, DenseBlock rows, Grouping grouping, int count, double plainPair) {
    DenseBlock pilot = spaced(rows, PILOT_ROWS);
    Lens whole = Lens.around(pilot.rows() < PILOT_ROWS ? spaced(centers, PILOT_ROWS) : pilot);
    int dimension = centers.dimension();
    ManyCenters best = null;
    double least = centers.rows() * plainPair;
    for (int axes : AXES) {
      double scan =
          PER_ROW
              + centers.rows() * ((axes == 0 ? dimension : axes) + PER_PAIR)
              + (double) axes * dimension;
      boolean possible =
          axes == 0
              ? dimension <= MOST_CODED_FEATURES
              : 2 * axes < dimension && axes < centers.rows();
      if (possible && scan < least) {
        ManyCenters tried =
            new ManyCenters(
                axes == 0 ? whole : whole.along(spaced(centers, MOST_CENTERS_FOR_AXES), axes),
                grouping);
        Tracker trial = new Tracker(new CodedSearch(centers, tried), pilot, count);
        // Any search measures about two centres for a row.
        double cost =
            scan + MEASURED * dimension * Math.max(0, (double) trial.measured / pilot.rows() - 2);
        best = cost < least ? tried : best;
        least = Math.min(least, cost);
      }
    }
    return Optional.ofNullable(best);
  }

  private static DenseBlock spaced(DenseBlock rows, int most) {
    int count = Math.min(most, rows.rows());
    return rows.select(
        IntStream.range(0, count).map(at -> (int) ((long) at * rows.rows() / count)).toArray());
  }
}
