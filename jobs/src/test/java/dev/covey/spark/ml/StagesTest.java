package dev.covey.spark.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterCount;
import dev.covey.core.ClusterSelection;
import dev.covey.core.Covariance;
import dev.covey.core.DbscanOptions;
import dev.covey.core.Dissimilarity;
import dev.covey.core.FeatureOptions;
import dev.covey.core.FuzzyOptions;
import dev.covey.core.GmmOptions;
import dev.covey.core.HdbscanOptions;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Init;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.KMedoidsOptions;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.Scale;
import dev.covey.core.SomOptions;
import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.methods.Methods;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Dbscan;
import dev.covey.spark.FuzzyCMeans;
import dev.covey.spark.GaussianMixture;
import dev.covey.spark.Hdbscan;
import dev.covey.spark.Hierarchical;
import dev.covey.spark.HierarchicalModel;
import dev.covey.spark.KMeans;
import dev.covey.spark.KMeansModel;
import dev.covey.spark.KMedoids;
import dev.covey.spark.KMedoidsModel;
import dev.covey.spark.Som;
import dev.covey.spark.Spectral;
import dev.covey.testing.Scatter;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedSpark.class)
class StagesTest {
  private static final FeatureOptions SCALED =
      FeatureOptions.of("x", "y").withScale(Scale.STANDARD);

  @TempDir Path directory;
  private final Dataset<Row> rows = Scatter.table(120);

  /** Each stage with settings that are not the defaults, and the same fit through the plain API. */
  private Map<ClusteringEstimator<?>, ClusteringModel> twins() {
    return Map.of(
        new KMeansEstimator()
            .setCandidates("2..4")
            .setDistanceMeasure("cosine")
            .setInitMode("k-means||"),
        KMeans.fit(
            rows, SCALED, KMeansOptions.of(ClusterCount.range(2, 4)).withMetric(Metric.COSINE)),
        new GaussianMixtureEstimator().setK(3).setCovariance("diag").setReg(0.1),
        GaussianMixture.fit(
            rows, SCALED, GmmOptions.of(3).withCovariance(Covariance.DIAG).withRegularization(0.1)),
        new FuzzyCMeansEstimator()
            .setK(3)
            .setFuzziness(1.5)
            .setMaxIter(2)
            .setInitMode("random")
            .setSeed(4),
        FuzzyCMeans.fit(
            rows,
            SCALED,
            FuzzyOptions.of(3)
                .withFuzziness(1.5)
                .withMaxIterations(2)
                .withInit(Init.RANDOM)
                .withSeed(4)),
        new DbscanEstimator().setEps(0.3).setMinPoints(6).setMetric("manhattan"),
        Dbscan.fit(rows, SCALED, DbscanOptions.of(0.3, 6).withMetric(Metric.MANHATTAN)),
        new HdbscanEstimator()
            .setMinClusterSize(12)
            .setMinPoints(4)
            .setSelection("leaf")
            .setEps(0.1),
        Hdbscan.fit(
            rows,
            SCALED,
            HdbscanOptions.defaults()
                .withMinClusterSize(12)
                .withMinPoints(4)
                .withSelection(ClusterSelection.LEAF)
                .withEps(0.1)),
        new HierarchicalEstimator().setLinkage("average").setHeight(1).setSample(60),
        Hierarchical.fit(
            rows, SCALED, HierarchicalOptions.of(Linkage.AVERAGE).withHeight(1).withSample(60)),
        new KMedoidsEstimator().setK(4).setMetric("chebyshev"),
        KMedoids.fit(rows, SCALED, KMedoidsOptions.of(4).withMetric(Metric.CHEBYSHEV)),
        new SpectralEstimator().setK(3).setSigma(0.5),
        Spectral.fit(rows, SCALED, SpectralOptions.of(3).withSigma(0.5)),
        new SomEstimator().setGrid("3x2").setMaxIter(5),
        Som.fit(rows, SCALED, SomOptions.of(3, 2).withMaxIterations(5)));
  }

  @Test
  void everyMethodWorksInAPipelineAndSurvivesSavingBeforeAndAfterTheFit(SparkSession spark)
      throws IOException {
    List<PipelineStage> stages =
        new ArrayList<>(
            List.of(
                new VectorAssembler()
                    .setInputCols(new String[] {"x", "y"})
                    .setOutputCol("features")));
    Dataset<Row> expected = rows;
    List<ClusteringModel> models = new ArrayList<>();
    for (var twin : twins().entrySet()) {
      stages.add(twin.getKey().setScale("standard").setPredictionCol(twin.getValue().method()));
      expected = twin.getValue().transform(expected, twin.getValue().method());
      models.add(twin.getValue());
    }
    assertThat(models).hasSameSizeAs(Methods.ALL);
    new Pipeline().setStages(stages.toArray(PipelineStage[]::new)).save(directory + "/unfitted");
    Pipeline pipeline = Pipeline.read().session(spark).load(directory + "/unfitted");
    pipeline.fit(rows).save(directory + "/fitted");
    PipelineModel loaded = PipelineModel.load(directory + "/fitted");

    Dataset<Row> labelled = loaded.transform(rows);
    assertThat(labelled.schema().catalogString())
        .isEqualTo(pipeline.transformSchema(rows.schema()).catalogString())
        .isEqualTo(loaded.transformSchema(rows.schema()).catalogString());
    assertThat(labelled.drop("features").collectAsList())
        .containsExactlyInAnyOrderElementsOf(expected.collectAsList());
    for (int at = 0; at < models.size(); at++) {
      assertThat(((ClusteringStageModel) loaded.stages()[at + 1]).model())
          .hasSameClassAs(models.get(at));
      assertThat(loaded.stages()[at + 1].uid()).isEqualTo(stages.get(at + 1).uid());
    }
  }

  @Test
  void takesParametersAsMllibsTuningGivesThem() {
    KMeansEstimator stage = new KMeansEstimator().setInputCols("x", "y").setK(2);
    ClusteringStageModel fitted = stage.fit(rows, new ParamMap().put(stage.k(), 4));
    assertThat(fitted.model(KMeansModel.class).centers()).hasDimensions(4, 2);
    assertThat(stage.getK()).isEqualTo(2);
    assertThat(stage.explainParams()).contains("maxIter: the most iterations (default: 300)");
    assertThat(
            fitted.transform(rows, new ParamMap().put(fitted.predictionCol(), "group")).columns())
        .contains("group", "group_distance");
    assertThat(fitted.getPredictionCol()).isEqualTo("prediction");
  }

  @Test
  void startsFromGivenCentresAndKeepsThemWhenSaved() throws IOException {
    for (double first : new double[] {0, 12}) {
      double[][] start = {{first}, {12 - first}};
      String path = directory + "/from" + first;
      new KMeansEstimator().setInputCols("x").setStart(start).save(path);
      double[][] centers =
          KMeansEstimator.read().load(path).fit(rows).model(KMeansModel.class).centers();
      assertThat(centers[0][0] < centers[1][0]).isEqualTo(first == 0);
    }
  }

  @Test
  void fitsWithADissimilarityButCannotStoreIt() {
    Dissimilarity doubled = (a, b) -> 2 * Math.abs(a[0] - b[0]);
    KMedoidsEstimator stage = new KMedoidsEstimator().setInputCols("x");
    double plain = stage.fit(rows).model(KMedoidsModel.class).objective();
    stage.setDissimilarity(doubled);
    assertThat(stage.fit(rows).model(KMedoidsModel.class).objective())
        .isCloseTo(2 * plain, within(1e-3));
    assertThatThrownBy(() -> stage.save(directory + "/stage"))
        .hasMessageContaining("setDissimilarity");
  }

  @Test
  void aModelLoadedWithoutNamingItsMethodHasThatMethodsClass(SparkSession spark) {
    ClusteringModel model = ClusteringModel.load(spark, "src/test/resources/fixtures/v1/kmeans");
    assertThat(ClusteringStageModel.of(model).model(KMeansModel.class).centers())
        .hasNumberOfRows(model.k());
  }

  @Test
  void refusesWrongParametersFromTheSchemaAlone() {
    Map.of(
            new KMeansEstimator(),
            "no column 'features'",
            new KMeansEstimator().setInputCols("x").setK(0),
            "at least 1",
            new SomEstimator().setInputCols("x").setScale("unit"),
            "scale cannot be 'unit'",
            new HierarchicalEstimator().setInputCols("x").setK(2).setHeight(1),
            "Give only one",
            new DbscanEstimator().setInputCols("x").setPredictionCol("Y"),
            "'Y' exists already")
        .forEach(
            (stage, message) ->
                assertThatThrownBy(() -> stage.transformSchema(rows.schema()))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void loadsAPipelineOfVersionOne() {
    Dataset<Row> labelled =
        PipelineModel.load("src/test/resources/fixtures/v1/pipeline")
            .transform(rows.selectExpr("x", "y"));
    assertThat(labelled.where("segment != cast(x > 6 as int)").count()).isZero();
    assertThat(labelled.select("segment").distinct().count()).isEqualTo(2);
    assertThat(KMeansEstimator.read().load("src/test/resources/fixtures/v1/estimator").getK())
        .isEqualTo(2);
  }

  @Test
  void allRowsOverrulesTheSample() {
    ClusteringStageModel stage =
        new HierarchicalEstimator().setInputCols("x", "y").setSample(20).setAllRows(true).fit(rows);

    assertThat(((HierarchicalModel) stage.model()).tree().leaves()).isEqualTo(120);
  }
}
