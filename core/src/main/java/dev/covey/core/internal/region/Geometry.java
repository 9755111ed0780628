package dev.covey.core.internal.region;

import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.index.Norm;
import dev.covey.core.internal.metric.Globe;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Turns a metric into a norm on coordinates, so that one tree and one partition plan serve all.
 *
 * <p>Places become points on the unit sphere, where the chord grows with the arc and neither the
 * date line nor a pole is special. For cosine and correlation the rows arrive with unit length, and
 * their squared distance is twice the dissimilarity.
 */
public final class Geometry implements Serializable {
  /** Placing rows on a sphere rounds them. This keeps a distance of exactly eps within reach. */
  private static final double SPHERE_SLACK = 1e-15;

  private final Metric metric;
  private final int features;

  public Geometry(Metric metric, int features) {
    if (metric == Metric.HAVERSINE && features != 2) {
      throw new InvalidInputException(
          "--metric haversine needs two features, latitude then longitude, and there are "
              + features
              + ": name the two with --features.");
    }
    this.metric = metric;
    this.features = features;
  }

  /**
   * The same metric on as many features as its rows have directions to vary in, and at most so
   * many.
   */
  public Geometry narrowed(int most) {
    int fixed = metric == Metric.COSINE ? 1 : metric == Metric.CORRELATION ? 2 : 0;
    return new Geometry(metric, Math.max(1, Math.min(features - fixed, most)));
  }

  public Metric metric() {
    return metric;
  }

  public int features() {
    return features;
  }

  /** The number of coordinates of a point. */
  public int dimension() {
    return metric == Metric.HAVERSINE ? 3 : features;
  }

  public Norm norm() {
    return switch (metric) {
      case MANHATTAN -> Norm.SUM;
      case CHEBYSHEV -> Norm.MAX;
      default -> Norm.SQUARES;
    };
  }

  /** The largest reduced distance that is within eps. */
  public double limit(double eps) {
    return switch (metric) {
      case EUCLIDEAN -> largestSquare(eps);
      case COSINE, CORRELATION -> chordLimit(Math.sqrt(2 * eps));
      case HAVERSINE -> chordLimit(Globe.chord(eps));
      default -> eps;
    };
  }

  /** A reduced distance in the metric's units. */
  public double distance(double reduced) {
    return switch (metric) {
      case EUCLIDEAN -> Math.sqrt(reduced);
      case COSINE, CORRELATION -> reduced / 2;
      case HAVERSINE -> Globe.metres(reduced);
      default -> reduced;
    };
  }

  /** The points of a block's rows, row-major. It may be the block's own array. */
  public double[] points(Block block) {
    double[] values = block.toDense().values();
    if (metric != Metric.HAVERSINE) {
      return values;
    }
    double[] points = new double[3 * block.rows()];
    for (int row = 0; row < block.rows(); row++) {
      Globe.position(values[2 * row], values[2 * row + 1], points, 3 * row);
    }
    return points;
  }

  /** Whether the first point has the smaller coordinates; on the globe, latitude then longitude. */
  public boolean precedes(double[] a, int aAt, double[] b, int bAt) {
    if (metric == Metric.HAVERSINE) {
      if (a[aAt + 2] != b[bAt + 2]) {
        return a[aAt + 2] < b[bAt + 2];
      }
      double first = StrictMath.atan2(a[aAt + 1], a[aAt]);
      double second = StrictMath.atan2(b[bAt + 1], b[bAt]);
      if (first != second) {
        return first < second;
      }
    }
    return Arrays.compare(a, aAt, aAt + dimension(), b, bAt, bAt + dimension()) < 0;
  }

  private static double chordLimit(double chord) {
    return (chord + SPHERE_SLACK) * (chord + SPHERE_SLACK);
  }

  /** Several squares share one root, and all those whose root is eps are within reach. */
  private static double largestSquare(double eps) {
    double square = eps * eps;
    while (Math.sqrt(Math.nextUp(square)) <= eps) {
      square = Math.nextUp(square);
    }
    return square;
  }
}
