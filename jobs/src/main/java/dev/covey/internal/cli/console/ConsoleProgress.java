package dev.covey.internal.cli.console;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.job.Progress;
import dev.covey.internal.spark.Spark;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.SparkStatusTracker;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, otherwise a line for each step. */
public final class ConsoleProgress implements Progress, AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final long REDRAW_MILLIS = 200;

  /** In a log, a long step reports this often. */
  private static final long REPEAT_MILLIS = 15_000;

  private final PrintStream err;
  private final boolean terminal;
  private final Timer timer = new Timer("covey-progress", true);
  private final long started = System.nanoTime();
  private final Set<String> announced = new HashSet<>();
  private @Nullable JavaSparkStatusTracker tasks;
  private @Nullable SparkStatusTracker executors;
  private String step = "Starting";
  private String detail = "";
  private boolean closed;

  public ConsoleProgress(PrintStream err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
    long period = terminal ? REDRAW_MILLIS : REPEAT_MILLIS;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        },
        period,
        period);
  }

  public synchronized void watch(Spark spark) {
    tasks = spark.context().statusTracker();
    executors = spark.context().sc().isLocal() ? null : spark.context().sc().statusTracker();
  }

  @Override
  public synchronized void step(String name) {
    step = name;
    detail = "";
    if (!terminal && announced.add(name)) {
      err.println(line(""));
    }
  }

  @Override
  public synchronized void detail(String text) {
    detail = text;
  }

  @Override
  public synchronized void warn(String warning) {
    erase();
    err.println("Warning: " + Terminal.harmless(warning));
  }

  private synchronized void draw() {
    if (closed) {
      return;
    }
    double share = shareDone();
    // Spark says so only in its log. The one entry that is always there is the driver's.
    String waiting =
        executors != null && executors.getExecutorInfos().length < 2
            ? " (waiting for executors)"
            : "";
    if (terminal) {
      int filled = (int) (share * BAR_WIDTH);
      erase();
      err.print(line("[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] ") + waiting);
      err.flush();
    } else {
      err.println(line("") + (share > 0 ? Phrases.format(" (%.0f%%)", 100 * share) : waiting));
    }
  }

  /** The finished share of the tasks of the running stages. */
  private double shareDone() {
    int done = 0;
    int total = 0;
    if (tasks != null) {
      for (int id : tasks.getActiveStageIds()) {
        SparkStageInfo stage = tasks.getStageInfo(id);
        done += stage == null ? 0 : stage.numCompletedTasks();
        total += stage == null ? 0 : stage.numTasks();
      }
    }
    return Math.min(1, (double) done / Math.max(1, total));
  }

  private String line(String bar) {
    return Phrases.format(
        "%5.1f s  %s%s%s",
        (System.nanoTime() - started) / 1e9,
        bar,
        step,
        detail.isEmpty() ? "" : ": " + Terminal.harmless(detail));
  }

  private void erase() {
    if (terminal) {
      err.print("\r\033[K");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    erase();
  }
}
