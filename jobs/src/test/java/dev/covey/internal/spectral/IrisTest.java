package dev.covey.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.testing.CommandRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a search can end on a poorer answer nearby. */
class IrisTest {
  @TempDir Path directory;

  private JsonNode run(String method) {
    return CommandRun.of(
            directory.resolve("out"),
            method,
            "--k",
            3,
            "--id",
            "id",
            "--label",
            "Species",
            "--no-report",
            "--input",
            "../examples/iris.csv")
        .succeeded()
        .summary();
  }

  @Test
  void automaticSigmaDoesNotSpendAClusterOnFourRows() {
    assertThat(run("spectral").at("/metrics/adjustedRand").asDouble()).isGreaterThan(0.7);
  }

  @Test
  void kMeansReachesTheOptimum() {
    assertThat(run("kmeans").get("objective").asDouble())
        .isCloseTo(78.85144142614601, within(1e-9));
  }
}
