package dev.covey.internal.cli.session;

import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.Slf4JLoggerFactory;
import java.util.Arrays;

/**
 * The embedded Spark's log is off without --verbose, and starting Log4j to say nothing loads
 * hundreds of classes. So it is not started.
 */
public final class SilentLog {
  private static final String PROVIDER = "slf4j.provider";
  private static final String SILENT = "org.slf4j.helpers.NOP_FallbackServiceProvider";

  private SilentLog() {}

  /** Call it before anything has asked for a logger. */
  public static void unlessVerbose(String... words) {
    if (Arrays.stream(words)
        .noneMatch(word -> word.startsWith("--verbose") || word.startsWith("--config"))) {
      System.setProperty(PROVIDER, SILENT);
      System.setProperty("slf4j.internal.verbosity", "WARN");
      System.setProperty(
          "org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
      // Left to choose, Netty passes over a silent SLF4J and starts Log4j.
      InternalLoggerFactory.setDefaultFactory(Slf4JLoggerFactory.INSTANCE);
    }
  }

  static boolean chosen() {
    return SILENT.equals(System.getProperty(PROVIDER));
  }
}
