package dev.covey.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The status of a command whose output need not be local, and all that it printed. */
public record Printed(int status, String text) {
  public static Printed by(List<String> words) {
    SharedSpark.session();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrintStream both = new PrintStream(text, true, StandardCharsets.UTF_8);
    return new Printed(
        Main.run(words.toArray(String[]::new), both, both), text.toString(StandardCharsets.UTF_8));
  }

  /** Takes words with spaces between them. */
  public static Printed by(String line) {
    return by(List.of(line.split(" ")));
  }

  public Printed succeeded() {
    assertThat(status).as(text).isZero();
    return this;
  }
}
