package dev.covey.core;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table are clustered, and how they are prepared. Column names match whatever
 * their case and spaces.
 *
 * @param features the columns to use; empty for every numeric, array and Vector column that has no
 *     other part
 * @param exclude columns to leave out
 * @param id the column that names a row
 * @param weight the column that says how many copies a row stands for
 * @param label the column of known classes, used only for scoring
 * @param featureWeights what the squared differences in a feature are multiplied by
 * @param learnedMetric the directory that a run of {@code learn-metric} wrote
 * @param transpose whether the columns are clustered and not the rows
 * @param badRows null to skip them or, when predicting, to impute if the model did
 * @param maxBadFraction the largest share of the rows that may be skipped
 * @param partitions the partitions of the cached data; 0 to let Covey choose
 */
public record FeatureOptions(
    List<String> features,
    List<String> exclude,
    @Nullable String id,
    @Nullable String weight,
    @Nullable String label,
    Scale scale,
    Map<String, Double> featureWeights,
    @Nullable String learnedMetric,
    boolean transpose,
    @Nullable BadRows badRows,
    double maxBadFraction,
    int partitions)
    implements Serializable {

  private static final int MOST_PARTITIONS = 100_000;
  private static final double LARGEST_FEATURE_WEIGHT = 1e100;

  public FeatureOptions {
    features = List.copyOf(features);
    exclude = List.copyOf(exclude);
    featureWeights = Collections.unmodifiableMap(new TreeMap<>(featureWeights));
    featureWeights.forEach(
        (name, value) -> {
          if (!(value >= 0 && value <= LARGEST_FEATURE_WEIGHT)) {
            throw new InvalidInputException(
                "--feature-weights gives "
                    + name
                    + " the weight "
                    + value
                    + ": use finite weights of 0 or more.");
          }
        });
    if (!(maxBadFraction >= 0 && maxBadFraction <= 1)) {
      throw new InvalidInputException(
          "--max-bad-fraction must be from 0 to 1, not " + maxBadFraction + ".");
    }
    if (partitions < 0 || partitions > MOST_PARTITIONS) {
      throw new InvalidInputException(
          "--partitions must be from 1 to " + MOST_PARTITIONS + ", not " + partitions + ".");
    }
  }

  /** Every numeric column as it is; bad rows are skipped while they are at most a quarter. */
  public static FeatureOptions defaults() {
    return new FeatureOptions(
        List.of(), List.of(), null, null, null, Scale.NONE, Map.of(), null, false, null, 0.25, 0);
  }

  /** The defaults, with these columns as the features. */
  public static FeatureOptions of(String... features) {
    return defaults().withFeatures(List.of(features));
  }

  public FeatureOptions withFeatures(List<String> value) {
    return new FeatureOptions(
        value,
        exclude,
        id,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withExclude(List<String> value) {
    return new FeatureOptions(
        features,
        value,
        id,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withId(@Nullable String value) {
    return new FeatureOptions(
        features,
        exclude,
        value,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withWeight(@Nullable String value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        value,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withLabel(@Nullable String value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        value,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withScale(Scale value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        value,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withFeatureWeights(Map<String, Double> value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        scale,
        value,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withLearnedMetric(@Nullable String value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        scale,
        featureWeights,
        value,
        transpose,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withTranspose(boolean value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        value,
        badRows,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withBadRows(@Nullable BadRows value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        value,
        maxBadFraction,
        partitions);
  }

  public FeatureOptions withMaxBadFraction(double value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        value,
        partitions);
  }

  public FeatureOptions withPartitions(int value) {
    return new FeatureOptions(
        features,
        exclude,
        id,
        weight,
        label,
        scale,
        featureWeights,
        learnedMetric,
        transpose,
        badRows,
        maxBadFraction,
        value);
  }
}
