package dev.covey.internal.cli.session;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/**
 * Stopping Spark interrupts its threads, and one that is still releasing a large broadcast would
 * print a stack trace after a good run. Every other failure is still reported.
 */
record QuietStop(Thread.@Nullable UncaughtExceptionHandler others, PrintStream err)
    implements Thread.UncaughtExceptionHandler {
  /** It stays in place, since those threads may end after Spark has stopped. */
  static void install() {
    Thread.UncaughtExceptionHandler present = Thread.getDefaultUncaughtExceptionHandler();
    if (!(present instanceof QuietStop)) {
      Thread.setDefaultUncaughtExceptionHandler(new QuietStop(present, System.err));
    }
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    if (failure instanceof InterruptedException) {
      return;
    }
    if (others != null) {
      others.uncaughtException(thread, failure);
    } else {
      err.print("Exception in thread \"" + thread.getName() + "\" ");
      failure.printStackTrace(err);
    }
  }
}
