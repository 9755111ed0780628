package dev.covey.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table are clustered, and how they are prepared. Column names match whatever
 * their case and spaces. Immutable.
 */
public final class FeatureOptions extends Options<FeatureOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<List<String>> FEATURES = new Key<>("features", List.of());
  private static final Key<List<String>> EXCLUDE = new Key<>("exclude", List.of());
  private static final Key<String> ID = new Key<>("id", null);
  private static final Key<String> WEIGHT = new Key<>("weight", null);
  private static final Key<String> LABEL = new Key<>("label", null);
  private static final Key<Scale> SCALE = new Key<>("scale", Scale.NONE);
  private static final Key<Map<String, Double>> FEATURE_WEIGHTS =
      new Key<>("featureWeights", Map.of());
  private static final Key<String> LEARNED_METRIC = new Key<>("learnedMetric", null);
  private static final Key<Boolean> TRANSPOSE = new Key<>("transpose", false);
  private static final Key<BadRows> BAD_ROWS = new Key<>("badRows", null);
  private static final Key<Double> MAX_BAD_FRACTION = new Key<>("maxBadFraction", 0.25);
  private static final Key<Integer> PARTITIONS = new Key<>("partitions", 0);

  private static final int MOST_PARTITIONS = 100_000;
  private static final double LARGEST_FEATURE_WEIGHT = 1e100;

  private FeatureOptions(Map<String, Object> values) {
    super(values);
  }

  /** Every numeric column as it is; bad rows are skipped while they are at most a quarter. */
  public static FeatureOptions defaults() {
    return new FeatureOptions(Map.of());
  }

  /** The defaults, with these columns as the features. */
  public static FeatureOptions of(String... features) {
    return defaults().withFeatures(List.of(features));
  }

  /**
   * The columns to use; empty for every numeric, array and Vector column that has no other part.
   */
  public List<String> features() {
    return get(FEATURES);
  }

  public FeatureOptions withFeatures(List<String> value) {
    return with(FEATURES, List.copyOf(value));
  }

  /** The columns to leave out. */
  public List<String> exclude() {
    return get(EXCLUDE);
  }

  public FeatureOptions withExclude(List<String> value) {
    return with(EXCLUDE, List.copyOf(value));
  }

  /** The column that names a row, if any. */
  public @Nullable String id() {
    return find(ID);
  }

  public FeatureOptions withId(@Nullable String value) {
    return withOrWithout(ID, value);
  }

  /** The column that says how many copies a row stands for, if any. */
  public @Nullable String weight() {
    return find(WEIGHT);
  }

  public FeatureOptions withWeight(@Nullable String value) {
    return withOrWithout(WEIGHT, value);
  }

  /** The column of known classes, if any. It is used only for scoring. */
  public @Nullable String label() {
    return find(LABEL);
  }

  public FeatureOptions withLabel(@Nullable String value) {
    return withOrWithout(LABEL, value);
  }

  /** How the features are put on a common scale; by default they are not. */
  public Scale scale() {
    return get(SCALE);
  }

  public FeatureOptions withScale(Scale value) {
    return with(SCALE, value);
  }

  /** What the squared differences in a feature are multiplied by. */
  public Map<String, Double> featureWeights() {
    return get(FEATURE_WEIGHTS);
  }

  public FeatureOptions withFeatureWeights(Map<String, Double> value) {
    Map<String, Double> weights = new TreeMap<>(value);
    weights.forEach(
        (name, weight) -> {
          if (!(weight >= 0 && weight <= LARGEST_FEATURE_WEIGHT)) {
            throw new InvalidInputException(
                "--feature-weights gives %s the weight %s: use finite weights of 0 or more."
                    .formatted(name, weight));
          }
        });
    return with(FEATURE_WEIGHTS, Collections.unmodifiableMap(weights));
  }

  /** The directory that a learned metric was saved in, if any. */
  public @Nullable String learnedMetric() {
    return find(LEARNED_METRIC);
  }

  public FeatureOptions withLearnedMetric(@Nullable String value) {
    return withOrWithout(LEARNED_METRIC, value);
  }

  /** Whether the columns are clustered and not the rows. */
  public boolean transpose() {
    return get(TRANSPOSE);
  }

  public FeatureOptions withTranspose(boolean value) {
    return with(TRANSPOSE, value);
  }

  /**
   * What becomes of bad rows; null to skip them or, when predicting, to impute if the model did.
   */
  public @Nullable BadRows badRows() {
    return find(BAD_ROWS);
  }

  public FeatureOptions withBadRows(@Nullable BadRows value) {
    return withOrWithout(BAD_ROWS, value);
  }

  /** The largest share of the rows that may be skipped; 0.25 by default. */
  public double maxBadFraction() {
    return get(MAX_BAD_FRACTION);
  }

  public FeatureOptions withMaxBadFraction(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new InvalidInputException("--max-bad-fraction must be from 0 to 1, not " + value + ".");
    }
    return with(MAX_BAD_FRACTION, value);
  }

  /** The partitions of the cached data; 0, the default, lets Covey choose. */
  public int partitions() {
    return get(PARTITIONS);
  }

  public FeatureOptions withPartitions(int value) {
    if (value < 0 || value > MOST_PARTITIONS) {
      throw new InvalidInputException(
          "--partitions must be from 1 to " + MOST_PARTITIONS + ", not " + value + ".");
    }
    return with(PARTITIONS, value);
  }

  @Override
  FeatureOptions from(Map<String, Object> changed) {
    return new FeatureOptions(changed);
  }
}
