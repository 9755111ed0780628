package dev.covey.spark.ml;

import dev.covey.core.Dissimilarity;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.SampledOptions;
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
  private final Param<Dissimilarity> dissimilarity;
  private final IntParam sample;

  SampledEstimator(String uid, Method method) {
    super(uid, method);
    metric = new Param<>(uid, "metric", "how rows are compared");
    setDefault(metric, Metric.EUCLIDEAN.toString());
    dissimilarity = new DissimilarityParam(uid);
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

  public final Param<Dissimilarity> dissimilarity() {
    return dissimilarity;
  }

  public final Dissimilarity getDissimilarity() {
    return getOrDefault(dissimilarity);
  }

  /** Compares rows in this way. It is code, so the stage can then be fitted but not saved. */
  public final E setDissimilarity(Dissimilarity value) {
    return with(dissimilarity, value);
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

  /** A method's default options, changed by the shared parameters. */
  final <O extends SampledOptions<O>> O applyTo(O usual) {
    O options =
        usual
            .withSample(getSample() == 0 ? usual.sample() : getSample())
            .withMetric(choice(metric, Metric.class))
            .withSeed(getSeed());
    return isSet(dissimilarity) ? options.withDissimilarity(getDissimilarity()) : options;
  }

  /** Spark would refuse to store it too, but with an error that names no way out. */
  private static final class DissimilarityParam extends Param<Dissimilarity> {
    private static final long serialVersionUID = 1L;

    DissimilarityParam(String uid) {
      super(uid, "dissimilarity", "a measure of your own, in the place of metric");
    }

    @Override
    public String jsonEncode(Dissimilarity value) {
      throw new InvalidInputException(
          "A dissimilarity is code, which is never stored. Save the stage without it, and call setDissimilarity after loading.");
    }
  }
}
