package dev.covey.internal.cli.command;

import dev.covey.core.BadRows;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Scale;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which columns are clustered, and how they are prepared. */
final class FeatureFlags {

  @Option(
      names = "--features",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "The columns to cluster on. Default: every numeric, array or Vector column that has no other part.")
  private List<String> features = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "COLUMN",
      split = ",",
      description = "Columns to leave out.")
  private List<String> exclude = new ArrayList<>();

  @Option(names = "--id", paramLabel = "COLUMN", description = "The column that names a row.")
  private @Nullable String id;

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "The column that says how many copies a row stands for.")
  private @Nullable String weight;

  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description = "The column of known classes, used only for scoring.")
  private @Nullable String label;

  @Option(
      names = "--scale",
      paramLabel = "NAME",
      description = "none, standard, minmax or robust. Default: none.")
  private Scale scale = Scale.NONE;

  @Option(
      names = "--feature-weights",
      paramLabel = "COLUMN=W",
      split = ",",
      description = "Weights on the squared differences, such as a=2,b=0.5.")
  private Map<String, Double> featureWeights = new LinkedHashMap<>();

  @Option(
      names = "--learned-metric",
      paramLabel = "DIR",
      description = "The output of learn-metric.")
  private @Nullable String learnedMetric;

  @Option(names = "--transpose", description = "Cluster the columns and not the rows.")
  private boolean transpose;

  @Option(
      names = "--bad-rows",
      paramLabel = "NAME",
      description = "skip, fail or impute. Default: skip; predict imputes if its model did.")
  private @Nullable BadRows badRows;

  @Option(
      names = "--max-bad-fraction",
      paramLabel = "SHARE",
      description = "Stop if more of the rows than this would be skipped. Default: 0.25.")
  private double maxBadFraction = FeatureOptions.defaults().maxBadFraction();

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Partitions of the cached data. Default: by its size.")
  private @Nullable Integer partitions;

  FeatureOptions options() {
    if (partitions != null && partitions == 0) {
      throw new InvalidInputException("--partitions must be at least 1, not 0.");
    }
    return FeatureOptions.defaults()
        .withFeatures(features)
        .withExclude(exclude)
        .withId(id)
        .withWeight(weight)
        .withLabel(label)
        .withScale(scale)
        .withFeatureWeights(featureWeights)
        .withLearnedMetric(learnedMetric)
        .withTranspose(transpose)
        .withBadRows(badRows)
        .withMaxBadFraction(maxBadFraction)
        .withPartitions(partitions == null ? 0 : partitions);
  }
}
