package dev.covey.core;

import java.util.Map;

/**
 * How to run k-means. Start from {@link #of} and change what you need.
 *
 * <p>The tolerance bounds the summed squared movement of the centres, relative to the mean variance
 * of the features. At 0 a run stops only when no label changes.
 */
public final class KMeansOptions extends IterativeOptions<KMeansOptions> {
  private static final long serialVersionUID = 1L;

  private KMeansOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a tolerance of 1e-4. */
  public static KMeansOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static KMeansOptions of(ClusterCount k) {
    return new KMeansOptions(Map.of()).with(K, k).withTolerance(1e-4);
  }

  /** {@link Metric#EUCLIDEAN}, the default, or {@link Metric#COSINE}. */
  public Metric metric() {
    return get(METRIC);
  }

  public KMeansOptions withMetric(Metric value) {
    if (value != Metric.EUCLIDEAN && value != Metric.COSINE) {
      throw new InvalidInputException(
          "k-means cannot use --metric "
              + value
              + ", because a mean does not minimise it. Use euclidean or cosine, or run kmedoids, which takes any metric.");
    }
    return with(METRIC, value);
  }

  @Override
  KMeansOptions from(Map<String, Object> changed) {
    return new KMeansOptions(changed);
  }
}
