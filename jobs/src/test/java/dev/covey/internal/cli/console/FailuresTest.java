package dev.covey.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int report(Throwable failure, boolean verbose) {
    err.reset();
    return Failures.report(failure, verbose, new PrintStream(err, true, StandardCharsets.UTF_8));
  }

  @Test
  void wrongInputInsideATaskIsStillWrongInput() {
    assertThat(
            report(
                new SparkException(
                    "Job aborted",
                    new InvalidInputException("Line 3 holds 'No space left on device'.")),
                true))
        .isEqualTo(2);
    assertThat(err).hasToString("covey: Line 3 holds 'No space left on device'.\n");
  }

  @Test
  void anExecutorThatRanOutOfMemoryNamesTheSetting() {
    assertThat(
            report(
                new SparkException("ExecutorLostFailure Reason: Command exited with code 52"),
                false))
        .isEqualTo(1);
    assertThat(err.toString()).contains("Out of memory", "--executor-memory");
  }

  @Test
  void aStackTraceComesOnlyWhenAskedForAndWithoutSecrets() {
    Exception failure =
        new IllegalStateException(new IOException("Cannot open ftp://ann:pw@host/a"));
    assertThat(report(failure, false)).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("ftp://ann:***@host/a", "--verbose");
    report(failure, true);
    assertThat(err.toString()).contains("\tat ").doesNotContain(":pw@");
  }
}
