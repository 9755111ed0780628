package dev.covey.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.support.Version;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class MainTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String... words) {
    return Main.run(
        words,
        new PrintStream(out, true, StandardCharsets.UTF_8),
        new PrintStream(err, true, StandardCharsets.UTF_8));
  }

  @Test
  void everyListedCommandHasHelpWithAnExample() {
    assertThat(run("--help")).isZero();
    List<String> commands =
        out.toString(StandardCharsets.UTF_8)
            .lines()
            .filter(line -> line.matches("  [a-z-]+  .*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();
    assertThat(commands).hasSize(13);
    for (String command : commands) {
      out.reset();
      assertThat(run(command, "--help")).as(command).isZero();
      assertThat(out.toString(StandardCharsets.UTF_8))
          .contains("Usage: covey " + command, "  covey " + command);
    }
  }

  @Test
  void printsItsVersion() {
    assertThat(run("--version")).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).startsWith("covey " + Version.CURRENT);
  }

  @Test
  void namesTheCommandsWhenGivenNone() {
    assertThat(run()).isEqualTo(2);
    assertThat(run("kmean")).isEqualTo(2);
    assertThat(err.toString(StandardCharsets.UTF_8)).contains("'kmean' is not a command", "kmeans");
  }
}
