package dev.covey.core.internal.region;

import dev.covey.core.internal.index.Norm;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.Hashes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides space into regions that hold equal shares of a sample, by k-d splits. Every point has one
 * home region. Points that lie exactly on a cut are shared out by their hashes, so that even
 * columns of zeros and ones split evenly.
 */
public final class RegionPlan implements Serializable {
  /** Regions are sized to hold about this many numbers, their indexes included. */
  private static final long VALUES_PER_REGION = 3_000_000;

  private static final int OVERHEAD_PER_POINT = 4;

  /** Fewer points than this are not worth a task of their own. */
  private static final int SMALLEST_REGION = 5_000;

  private static final int SAMPLE_PER_REGION = 256;
  private static final int SMALLEST_SAMPLE = 4_096;
  private static final int LARGEST_SAMPLE_VALUES = 1 << 22;

  private final int dimension;

  /** Entry r describes the cut between the regions below r and those from r on. */
  private final int[] axes;

  private final double[] cuts;
  private final long[] tieCuts;

  public RegionPlan(double[] sample, int dimension, int regions) {
    this.dimension = dimension;
    this.axes = new int[regions];
    this.cuts = new double[regions];
    this.tieCuts = new long[regions];
    split(sample, 0, regions);
  }

  /** Enough regions for each to fit in a task's memory, in whole rounds of the cores. */
  public static int regionsFor(long points, int dimension, int cores) {
    return regionsFor(points, dimension, cores, 1);
  }

  /** The same, for regions of up to so many times the usual size. */
  static int regionsFor(long points, int dimension, int cores, int growth) {
    long needed = 1 + points * (dimension + OVERHEAD_PER_POINT) / (growth * VALUES_PER_REGION + 1);
    long rounds = (needed + cores - 1) / cores;
    long worthwhile = Math.min(rounds * cores, points / SMALLEST_REGION);
    return Math.toIntExact(Math.max(needed, worthwhile));
  }

  /** How many points a plan of so many regions should be drawn from. */
  public static int sampleSize(int regions, int dimension) {
    long wanted = Math.max(SMALLEST_SAMPLE, (long) SAMPLE_PER_REGION * regions);
    return (int) Math.max(1, Math.min(wanted, LARGEST_SAMPLE_VALUES / dimension));
  }

  public int regions() {
    return axes.length;
  }

  public int home(double[] points, int at) {
    int from = 0;
    int to = regions();
    while (to - from > 1) {
      int middle = (from + to) >>> 1;
      double x = points[at + axes[middle]];
      boolean below =
          x == cuts[middle]
              ? Hashes.ofPoint(points, at, dimension) < tieCuts[middle]
              : x < cuts[middle];
      from = below ? from : middle;
      to = below ? middle : to;
    }
    return from;
  }

  /** Sorts the points of a parcel into one parcel for each home region. */
  public Stream<Parcel> sendHome(Parcel parcel) {
    Sorting sorting = new Sorting(parcel, dimension, regions());
    for (int point = 0; point < parcel.points.length / dimension; point++) {
      sorting.add(home(parcel.points, point * dimension), point);
    }
    return sorting.parcels();
  }

  /** Whether no other region can hold a point within a reduced distance of the given one. */
  public boolean isDeepIn(int region, double[] points, int at, Norm norm, double limit) {
    int from = 0;
    int to = regions();
    while (to - from > 1) {
      int middle = (from + to) >>> 1;
      double gap = points[at + axes[middle]] - cuts[middle];
      if (gap < 0 != region < middle || norm.add(0, gap) <= limit) {
        return false;
      }
      from = region < middle ? from : middle;
      to = region < middle ? middle : to;
    }
    return true;
  }

  /** At most the reduced distance from a region's point to any point of another. */
  public double depthIn(int region, double[] points, int at, Norm norm) {
    double least = Double.POSITIVE_INFINITY;
    int from = 0;
    int to = regions();
    while (to - from > 1) {
      int middle = (from + to) >>> 1;
      double gap = Math.abs(points[at + axes[middle]] - cuts[middle]);
      least = gap < least ? gap : least;
      from = region < middle ? from : middle;
      to = region < middle ? middle : to;
    }
    return norm.add(0, least);
  }

  /** Finds the regions near points. It holds scratch space, so each thread needs its own. */
  final class Finder {
    private final Norm norm;
    private final double[] gaps = new double[dimension];
    private final double[] origin = new double[dimension];

    Finder(Norm norm) {
      this.norm = norm;
    }

    /** Reports every region that may hold a point within a reduced distance of the given one. */
    void near(double[] points, int at, double limit, IntConsumer found) {
      walk(points, at, limit, 0, regions(), found);
    }

    private void walk(double[] points, int at, double limit, int from, int to, IntConsumer found) {
      if (to - from == 1) {
        if (norm.between(gaps, 0, origin, 0, dimension) <= limit) {
          found.accept(from);
        }
        return;
      }
      int middle = (from + to) >>> 1;
      int axis = axes[middle];
      double gap = points[at + axis] - cuts[middle];
      walk(points, at, limit, gap < 0 ? from : middle, gap < 0 ? middle : to, found);
      if (norm.add(0, gap) <= limit) {
        double before = gaps[axis];
        gaps[axis] = Math.max(before, Math.abs(gap));
        walk(points, at, limit, gap < 0 ? middle : from, gap < 0 ? to : middle, found);
        gaps[axis] = before;
      }
    }
  }

  private void split(double[] sample, int from, int to) {
    if (to - from == 1) {
      return;
    }
    int middle = (from + to) >>> 1;
    int size = sample.length / dimension;
    if (size == 0) {
      Arrays.fill(cuts, from + 1, to, Double.POSITIVE_INFINITY);
      return;
    }
    int axis = widestAxis(sample);
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(point -> sample[point * dimension + axis] + 0.0)
                    .thenComparingLong(
                        point -> Hashes.ofPoint(sample, point * dimension, dimension)))
            .mapToInt(Integer::intValue)
            .toArray();
    int below = (int) ((long) size * (middle - from) / (to - from));
    axes[middle] = axis;
    cuts[middle] = sample[order[below] * dimension + axis];
    tieCuts[middle] = Hashes.ofPoint(sample, order[below] * dimension, dimension);
    split(Rows.pick(sample, dimension, Arrays.copyOfRange(order, 0, below)), from, middle);
    split(Rows.pick(sample, dimension, Arrays.copyOfRange(order, below, size)), middle, to);
  }

  /** By the mean absolute deviation, which a few far outliers sway less than the variance. */
  private int widestAxis(double[] sample) {
    double[] means = new double[dimension];
    double[] spreads = new double[dimension];
    double share = (double) dimension / sample.length;
    for (int at = 0; at < sample.length; at++) {
      means[at % dimension] += sample[at] * share;
    }
    for (int at = 0; at < sample.length; at++) {
      spreads[at % dimension] += Math.abs(sample[at] - means[at % dimension]);
    }
    int widest = 0;
    for (int axis = 1; axis < dimension; axis++) {
      widest = spreads[axis] > spreads[widest] ? axis : widest;
    }
    return widest;
  }
}
