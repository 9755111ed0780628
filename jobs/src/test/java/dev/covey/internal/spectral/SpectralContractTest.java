package dev.covey.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpectralContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("spectral", "--k", "3", "--sample", "200");
  }

  @Test
  void warnsOfAGraphInPieces() throws IOException {
    CommandRun run = fit(csv("id,x,y", blobs()), "--sigma", "0.02", "--no-report").succeeded();
    assertThat(run.err()).contains("separate pieces");
    assertThat(run.byId("cluster").values()).containsOnly("0", "1", "2");
  }

  @Test
  void refusesAWidthThatIsNoPositiveNumber() throws IOException {
    Path input = csv("id,x,y", blobs());
    fit(input, "--sigma", "wide").refused("--sigma", "wide");
    fit(input, "--sigma", "0").refused("--sigma", "above 0");
  }
}
