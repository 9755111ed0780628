package dev.covey.core;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the methods that compare all the pairs of a sample have in common. Immutable.
 *
 * @param <O> the options themselves, which each change returns
 */
public abstract class SampledOptions<O extends SampledOptions<O>> extends Options<O> {
  static final int USUAL_SAMPLE = 10_000;

  private static final long serialVersionUID = 1L;
  private static final Declaration<Metric> METRIC = metric(EnumSet.allOf(Metric.class));
  private static final Declaration<Dissimilarity> DISSIMILARITY =
      new Declaration<>(
              "dissimilarity",
              new ValueForm<>(
                  Dissimilarity.class,
                  "",
                  "a function written in Java",
                  given -> given instanceof Dissimilarity own ? own : null),
              "A measure of your own, in the place of metric.")
          .replacing("metric", "own");
  private static final Declaration<Integer> SAMPLE = sample("");

  /** A sample that is no number. */
  static final String ALL = "all";

  /** The same option, for a method that can also take {@link #ALL}. */
  static final Declaration<Object> SAMPLE_OR_ALL = sampleOrAll("");

  static final List<Declaration<?>> SHARED = List.of(CHOOSE_BY, METRIC, DISSIMILARITY, SEED);

  SampledOptions(Map<String, Object> values) {
    super(values);
    ClusterCount k = find(K);
    if (k != null && k.largest() > sample()) {
      throw new InvalidInputException(
          "A sample of %s rows cannot hold %s clusters. Raise --sample, or lower --k."
              .formatted(sample(), k.largest()));
    }
    if (dissimilarity() != null && metric() != Metric.EUCLIDEAN) {
      throw new InvalidInputException(
          "The options name both the metric " + metric() + " and a dissimilarity. Give only one.");
    }
  }

  /** Each method has a default of its own, which this says in words. */
  static Declaration<Integer> sample(String usual) {
    return new Declaration<>(
        "sample",
        ValueForm.atLeast(2),
        "The most rows that are solved together; all rows get a label. By default " + usual + ".");
  }

  static Declaration<Object> sampleOrAll(String usual) {
    ValueForm<Integer> number = ValueForm.atLeast(2);
    return new Declaration<>(
        "sample",
        new ValueForm<>(
            Integer.class,
            "N|all",
            number.range() + ", or all",
            given -> ALL.equalsIgnoreCase(given.toString()) ? ALL : number.reader().apply(given)),
        sample(usual).help());
  }

  /** How rows are compared; Euclidean by default. */
  public final Metric metric() {
    return get(METRIC);
  }

  public final O withMetric(Metric value) {
    return with(METRIC, value);
  }

  /** A measure of your own in the place of the metric, if there is one. */
  public final @Nullable Dissimilarity dissimilarity() {
    return find(DISSIMILARITY);
  }

  public final O withDissimilarity(Dissimilarity value) {
    return with(DISSIMILARITY, value);
  }

  /** The most rows that are solved together. Every row gets a label all the same. */
  public final int sample() {
    return get(SAMPLE_OR_ALL) instanceof Integer most ? most : Integer.MAX_VALUE;
  }

  public final O withSample(int value) {

    return with(SAMPLE, value);
  }

  /** The seed of every random choice; 1 by default. */
  public final long seed() {
    return get(SEED);
  }

  public final O withSeed(long value) {
    return with(SEED, value);
  }
}
