package dev.covey.spark;

import dev.covey.core.FeatureOptions;
import dev.covey.core.MetricForm;
import dev.covey.internal.io.Tables;
import dev.covey.internal.job.Progress;
import dev.covey.internal.job.Run;
import dev.covey.internal.learn.Learned;
import dev.covey.internal.learn.Pairs;
import dev.covey.internal.output.OutputDirectory;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A Mahalanobis metric learned from pairs of rows (Xing, Ng, Jordan and Russell 2003). Save it, and
 * any method takes it through {@link FeatureOptions#withLearnedMetric}.
 *
 * <p>One pass fetches the rows that the pairs name, and the driver does the rest. The metric is one
 * linear map for all the data, so it cannot help where classes differ in a way that is not linear.
 */
public final class LearnedMetric {
  private final Learned learned;

  private LearnedMetric(Learned learned) {
    this.learned = learned;
  }

  /**
   * Learns the metric.
   *
   * @param features must name the id column
   * @param pairs the columns id1, id2 and relation, which is "similar" or "dissimilar"
   */
  public static LearnedMetric fit(
      Dataset<Row> rows, FeatureOptions features, Dataset<Row> pairs, MetricForm form) {
    Learned.requireIds(features);
    Run run = new Run(Spark.of(rows.sparkSession()), "learn-metric", 1, Progress.SILENT);
    return new LearnedMetric(
        Learned.from(run, () -> Tables.of(rows), features, Pairs.of(Tables.of(pairs)), form));
  }

  /** The names of the features, in the order of the map's columns. */
  public List<String> features() {
    return List.copyOf(learned.space().names());
  }

  /** The square matrix L: scaled rows a and b are as far apart as L (a - b) is long. */
  public double[][] map() {
    return Arrays.stream(learned.result().map()).map(double[]::clone).toArray(double[][]::new);
  }

  /** The mean distance of dissimilar pairs, where that of similar ones has a mean square of 1. */
  public double objective() {
    return learned.result().objective();
  }

  /** Stores the metric in a new directory, which {@code --learned-metric} can read too. */
  public void save(SparkSession spark, String path) {
    try (OutputDirectory directory =
        OutputDirectory.open(Location.of(path, Spark.of(spark).hadoop()), false, List.of())) {
      learned.save(directory.staged());
      directory.publish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
