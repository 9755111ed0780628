package dev.covey.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.Dissimilarity;
import dev.covey.core.FeatureOptions;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMedoidsOptions;
import dev.covey.core.Linkage;
import dev.covey.core.MetricForm;
import dev.covey.core.SpectralOptions;
import dev.covey.testing.SharedSpark;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampledModelsTest {
  private static final FeatureOptions NAMED = FeatureOptions.defaults().withId("id");

  /** Hours on a clock face, on which 23 is next to 0. */
  private static final Dissimilarity CLOCK =
      (a, b) -> Math.min(Math.abs(a[0] - b[0]), 24 - Math.abs(a[0] - b[0]));

  @TempDir private Path directory;

  private static Dataset<Row> hours() {
    return SharedSpark.session()
        .createDataFrame(
            Stream.of(23.0, 0.0, 1.0, 2.5, 11.0, 12.0, 13.0)
                .map(hour -> RowFactory.create("h" + hour, hour))
                .toList(),
            new StructType().add("id", DataTypes.StringType).add("hour", DataTypes.DoubleType));
  }

  private static List<Integer> clusters(ClusteringModel model) {
    return model.transform(hours()).collectAsList().stream()
        .map(row -> row.<Integer>getAs("cluster"))
        .toList();
  }

  private static String stored(String name) {
    return Objects.requireNonNull(SampledModelsTest.class.getResource("/fixtures/v1/" + name))
        .getPath();
  }

  @Test
  void anOwnDissimilarityMustBeGivenAgainAfterLoading() {
    SparkSession spark = SharedSpark.session();
    KMedoidsModel model =
        KMedoids.fit(hours(), NAMED, KMedoidsOptions.of(2).withDissimilarity(CLOCK));
    assertThat(model.objective()).isEqualTo(4.5 + 2);
    assertThat(model.medoids()).endsWith("h12.0");
    String path = directory.resolve("model").toString();
    model.save(spark, path);
    assertThat(clusters(KMedoidsModel.load(spark, path, CLOCK)))
        .containsExactly(0, 0, 0, 0, 1, 1, 1);
    assertThatThrownBy(() -> clusters(KMedoidsModel.load(spark, path)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("dissimilarity");
  }

  @Test
  void aLoadedTreeIsCutAgain() {
    SparkSession spark = SharedSpark.session();
    String path = directory.resolve("tree").toString();
    Hierarchical.fit(
            hours(), NAMED, HierarchicalOptions.of(Linkage.SINGLE).withDissimilarity(CLOCK))
        .save(spark, path);
    HierarchicalModel tree = HierarchicalModel.load(spark, path, CLOCK);
    assertThat(tree.k()).isEqualTo(2);
    assertThat(tree.leafNames()).startsWith("h23.0", "h0.0");
    assertThat(tree.copheneticCorrelation().orElseThrow()).isBetween(0.9, 1.0);
    assertThat(clusters(tree.cutAt(1.2))).containsExactly(0, 0, 0, 2, 1, 1, 1);
  }

  @Test
  void spectralTakesAnOwnDissimilarity() {
    SpectralModel model =
        Spectral.fit(hours(), NAMED, SpectralOptions.of(2).withSigma(2).withDissimilarity(CLOCK));
    assertThat(clusters(model)).containsExactly(0, 0, 0, 0, 1, 1, 1);
    assertThat(model.eigenvalues()[1]).isBetween(0.99, 1.0);
  }

  @Test
  void aMetricLearnedFromJavaIsSavedForOtherMethods() {
    Dataset<Row> pairs =
        SharedSpark.session()
            .sql(
                "SELECT * FROM VALUES ('h11.0', 'h13.0', 'similar'), ('h0.0', 'h12.0', 'dissimilar') AS t(id1, id2, relation)");
    LearnedMetric metric = LearnedMetric.fit(hours(), NAMED, pairs, MetricForm.FULL);
    assertThat(metric.map()[0][0]).isCloseTo(0.5, within(1e-4));
    String path = directory.resolve("metric").toString();
    metric.save(SharedSpark.session(), path);
    assertThat(
            KMedoids.fit(hours(), NAMED.withLearnedMetric(path), KMedoidsOptions.of(3)).objective())
        .isCloseTo(4.5 / 2, within(1e-3));
  }

  @Test
  void modelsOfFormatVersionOneStillLoad() {
    SparkSession spark = SharedSpark.session();
    for (String method : List.of("hierarchical", "kmedoids", "spectral")) {
      assertThat(clusters(ClusteringModel.load(spark, stored(method))))
          .as(method)
          .containsExactly(0, 1, 1, 1, 0, 0, 0);
    }
    assertThat(HierarchicalModel.load(spark, stored("hierarchical")).cut(3).prototypes())
        .containsExactly("h1.0", "h12.0", "h23.0");
    assertThat(
            KMedoids.fit(
                    hours(), NAMED.withLearnedMetric(stored("learn-metric")), KMedoidsOptions.of(3))
                .objective())
        .isCloseTo(4.5 / 2, within(1e-3));
  }
}
