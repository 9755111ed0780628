package dev.covey.spark.ml;

import dev.covey.core.Dissimilarity;
import dev.covey.core.internal.fit.Method;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;

/**
 * The stage of a method that solves a sample on any metric, and then assigns every row.
 *
 * @param <E> the stage itself, which setters return
 */
public abstract class SampledEstimator<E extends SampledEstimator<E>> extends CountedEstimator<E> {
  private static final long serialVersionUID = 1L;

  SampledEstimator(String uid, Method<?> method) {
    super(uid, method);
  }

  public final Param<String> metric() {
    return param("metric");
  }

  public final String getMetric() {
    return getOrDefault(metric());
  }

  public final E setMetric(String value) {
    return with(metric(), value);
  }

  public final Param<Dissimilarity> dissimilarity() {
    return param("dissimilarity");
  }

  public final Dissimilarity getDissimilarity() {
    return getOrDefault(dissimilarity());
  }

  /** Compares rows in this way. It is code, so the stage can then be fitted but not saved. */
  public final E setDissimilarity(Dissimilarity value) {
    return with(dissimilarity(), value);
  }

  public final IntParam sample() {
    return param("sample");
  }

  public final int getSample() {
    return (int) getOrDefault(sample());
  }

  public final E setSample(int value) {
    return with(sample(), value);
  }
}
