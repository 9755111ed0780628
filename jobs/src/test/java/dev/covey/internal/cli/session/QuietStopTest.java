package dev.covey.internal.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class QuietStopTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream err = new PrintStream(printed, true, UTF_8);
  private final Thread thread = new Thread("storage");

  @Test
  void printsEveryFailureButAnInterruption() {
    QuietStop handler = new QuietStop(null, err);

    handler.uncaughtException(thread, new InterruptedException());
    assertThat(printed.toString(UTF_8)).isEmpty();

    handler.uncaughtException(thread, new IllegalStateException("disk full"));
    assertThat(printed.toString(UTF_8)).contains("storage", "disk full");
  }

  @Test
  void leavesOtherFailuresToTheHandlerBeforeIt() {
    List<Throwable> heard = new ArrayList<>();
    QuietStop handler = new QuietStop((failed, failure) -> heard.add(failure), err);
    Throwable failure = new OutOfMemoryError();

    handler.uncaughtException(thread, new InterruptedException());
    handler.uncaughtException(thread, failure);

    assertThat(heard).containsExactly(failure);
    assertThat(printed.toString(UTF_8)).isEmpty();
  }
}
