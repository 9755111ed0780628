package dev.covey.internal.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.FuzzyOptions;
import dev.covey.spark.FuzzyCMeans;
import dev.covey.spark.FuzzyCMeansModel;
import dev.covey.testing.MethodContract;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class FuzzyContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("fuzzy", "--k", "3", "--fuzziness", "1.5", "--max-iter", "6");
  }

  @Test
  void givenCentresKeepTheirOrder() throws IOException {
    Path centers = csv("y,x", List.of("25,8", "0,0", "2,20"));
    JsonNode summary =
        fit(csv("id,x,y", blobs()), "--init", centers.toString(), "--no-report")
            .succeeded()
            .summary();
    assertThat(summary.get("sizes")).hasToString("[30,90,60]");
    assertThat(summary.at("/metrics/partitionCoefficient").asDouble()).isBetween(0.99, 1.0);
    assertThat(summary.at("/metrics/partitionEntropy").asDouble()).isBetween(1e-6, 0.01);
  }

  @Test
  void aModelOfTheFirstFormatGivesMembershipsThroughTheJavaApi() {
    SparkSession spark = SharedSpark.session();
    FuzzyCMeansModel stored = FuzzyCMeansModel.load(spark, "src/test/resources/fixtures/v1/fuzzy");
    FuzzyCMeansModel fitted =
        FuzzyCMeans.fit(
            spark.sql("SELECT * FROM VALUES (0D), (0D), (1D) AS t(x)"), FuzzyOptions.of(2));
    for (FuzzyCMeansModel model : List.of(stored, fitted)) {
      assertThat(model.centers()).isDeepEqualTo(new double[][] {{0}, {1}});
      assertThat(model.fuzziness()).isEqualTo(2);
      assertThat(model.objective()).isZero();
      Row row =
          model.transform(spark.sql("SELECT 0.25D AS x")).select("cluster_membership").first();
      assertThat(row.<Double>getList(0).get(0)).isCloseTo(0.9, within(1e-12));
    }
  }
}
