package dev.covey.core.internal.profile;

import dev.covey.core.internal.loop.Points;
import java.io.Serializable;

/**
 * The range, mean and variance of each feature, with weights acting as copies. It is the same, bit
 * for bit, for any order and grouping of the rows, dense or sparse. Some row must have weight.
 */
public final class Profile implements Serializable {
  private final Ranges ranges;
  private final double[] means;
  private final double[] deviations;

  private Profile(Ranges ranges, double[] means, double[] deviations) {
    this.ranges = ranges;
    this.means = means;
    this.deviations = deviations;
  }

  /** Takes two passes. */
  public static Profile of(Points points) {
    return of(points, points.aggregate(Ranges.pass(points.dimension())));
  }

  /** Takes one pass. */
  public static Profile of(Points points, Ranges ranges) {
    Moments moments = Moments.within(ranges);
    UnitSums sums = points.aggregate(moments);
    double weight = ranges.totalWeight() * moments.weightShrink();
    double[] means = new double[points.dimension()];
    double[] deviations = new double[means.length];
    for (int feature = 0; feature < means.length; feature++) {
      double first = sums.get(2 * feature) / weight;
      double second = sums.get(2 * feature + 1) / weight;
      double shrink = moments.shrink()[feature];
      means[feature] = moments.origins()[feature] + first / shrink;
      deviations[feature] = Math.sqrt(Math.max(0, second - first * first)) / shrink;
    }
    return new Profile(ranges, means, deviations);
  }

  public Ranges ranges() {
    return ranges;
  }

  public int dimension() {
    return means.length;
  }

  public double totalWeight() {
    return ranges.totalWeight();
  }

  public double minimum(int feature) {
    return ranges.minimum(feature);
  }

  public double maximum(int feature) {
    return ranges.maximum(feature);
  }

  public double mean(int feature) {
    return means[feature];
  }

  public double[] means() {
    return means.clone();
  }

  /** The mean squared deviation, over n. */
  public double variance(int feature) {
    return deviations[feature] * deviations[feature];
  }

  /** The standard deviation over n - 1; 0 for a single row. */
  public double sampleDeviation(int feature) {
    double copies = ranges.copies();
    return copies > 1 ? deviations[feature] * Math.sqrt(copies / (copies - 1)) : 0;
  }

  /** The root of the {@link #variance}, which may be too small for a double where this is not. */
  public double deviation(int feature) {
    return deviations[feature];
  }
}
