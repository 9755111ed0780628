package dev.covey.core;

import java.util.EnumSet;
import java.util.Map;

/**
 * How to run k-means. Start from {@link #of} and change what you need.
 *
 * <p>The tolerance bounds the summed squared movement of the centres, relative to the mean variance
 * of the features. At 0 a run stops only when no label changes.
 *
 * <p>From 512 clusters of 32 dense features, a fit that is given no {@link #withInit init} seeds in
 * two levels, and one that is given no {@link #withTolerance tolerance} also stops once an
 * iteration lowers the cost by less than 0.02%.
 */
public final class KMeansOptions extends IterativeOptions<KMeansOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Metric> METRIC =
      metric(EnumSet.of(Metric.EUCLIDEAN, Metric.COSINE))
          .asParam("distanceMeasure")
          .advising("A mean minimises no other metric, and kmedoids takes any.");
  private static final Declarations<KMeansOptions> TABLE =
      Declarations.of(
              KMeansOptions::new,
              SHARED,
              METRIC,
              tolerance(MOVEMENT + " At 0, when no label changes.").usually(1e-4))
          .adapting("init", "tol");

  private KMeansOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a tolerance of 1e-4. */
  public static KMeansOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static KMeansOptions of(ClusterCount k) {
    return TABLE.read(Map.of("k", k));
  }

  /** {@link Metric#EUCLIDEAN}, the default, or {@link Metric#COSINE}. */
  public Metric metric() {
    return get(METRIC);
  }

  public KMeansOptions withMetric(Metric value) {

    return with(METRIC, value);
  }

  @Override
  Declarations<KMeansOptions> declarations() {
    return TABLE;
  }
}
