package dev.covey.spark.ml;

import dev.covey.core.Metric;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;

/**
 * The stage of a method that solves a sample on any metric, and then assigns every row.
 *
 * @param <E> the stage itself, which setters return
 */
public abstract class SampledEstimator<E extends SampledEstimator<E>> extends CountedEstimator<E> {
  private static final long serialVersionUID = 1L;

  private final Param<String> metric;
  private final IntParam sample;

  SampledEstimator(String uid, Method method) {
    super(uid, method);
    metric = new Param<>(uid, "metric", "how rows are compared");
    setDefault(metric, Metric.EUCLIDEAN.toString());
    sample =
        new IntParam(
            uid, "sample", "the most rows that are solved together; 0 for the method's default");
    setDefault(sample, 0);
  }

  public final Param<String> metric() {
    return metric;
  }

  public final String getMetric() {
    return getOrDefault(metric);
  }

  public final E setMetric(String value) {
    return with(metric, value);
  }

  public final IntParam sample() {
    return sample;
  }

  public final int getSample() {
    return (int) getOrDefault(sample);
  }

  public final E setSample(int value) {
    return with(sample, value);
  }

  final Metric chosenMetric() {
    return choice(metric, Metric.class);
  }

  final int sampleOr(int standard) {
    return getSample() == 0 ? standard : getSample();
  }
}
