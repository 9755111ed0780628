package dev.covey.internal.kmedoids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class KMedoidsContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("kmedoids", "--k", "3", "--sample", "60");
  }

  @Test
  void gowerWeighsNumbersAndCategories() throws IOException {
    Path input = csv("id,size,colour", List.of("a,0,red", "b,1,red", "c,3,red", "d,10,blue"));
    CommandRun run =
        CommandRun.of(
                fresh(""),
                "kmedoids",
                "--input",
                input,
                "--id",
                "id",
                "--k",
                2,
                "--metric",
                "gower",
                "--feature-weights",
                "colour=3",
                "--no-report")
            .succeeded();
    assertThat(run.summary().get("medoids")).hasToString("[\"b\",\"d\"]");
    assertThat(run.summary().get("objective").asDouble()).isCloseTo((0.1 + 0.2) / 4, within(1e-12));
  }

  @Test
  void saysWhenItSampled() throws IOException {
    assertThat(
            fit(csv("id,x,y", blobs()), "--no-report")
                .succeeded()
                .summary()
                .at("/rows/sampled")
                .asInt())
        .isEqualTo(60);
  }

  @Test
  void withoutIdsTheMedoidsAreRowNumbersThatCountEveryRow() throws IOException {
    List<String> lines = List.of("0,1", "NaN,1", "1,0", "2,1", "1,1", "50,1", "51,1");
    Path input = csv("x,w", lines);
    CommandRun run =
        CommandRun.of(fresh(""), "kmedoids", "--input", input, "--weight", "w", "--k", 2)
            .succeeded();
    assertThat(run.summary().get("medoids").get(0).asText()).isEqualTo("4");
    assertThat(run.summary().get("medoids").get(1).asText()).isIn("5", "6");
  }
}
