package dev.covey.internal.cli;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The Spark session of a command: the caller's, spark-submit's, or an embedded one. */
final class Sessions implements AutoCloseable {
  private final String command;
  private final boolean verbose;
  private @Nullable SparkSession session;
  private boolean owned;

  Sessions(String command, boolean verbose) {
    this.command = command;
    this.verbose = verbose;
  }

  /** Whether this JVM was started by the launcher, and not by spark-submit. */
  static boolean embedded() {
    return System.getProperty("spark.master") == null;
  }

  /** Starts Spark on the first call. */
  SparkSession get() {
    if (session == null) {
      owned = SparkSession.getDefaultSession().isEmpty();
      session = owned ? start() : SparkSession.builder().getOrCreate();
    }
    return session;
  }

  private SparkSession start() {
    Configurator.setAllLevels("", verbose ? Level.INFO : Level.OFF);
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.sql.session.timeZone", "UTC");
    if (embedded()) {
      conf.setMaster("local[*]")
          .setIfMissing("spark.app.name", "covey " + command)
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.maxResultSize", "0")
          .setIfMissing("spark.broadcast.compress", "false")
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              String.valueOf(4 * Runtime.getRuntime().availableProcessors()));
    }
    return SparkSession.builder().config(conf).getOrCreate();
  }

  @Override
  public void close() {
    if (session != null && owned) {
      session.stop();
    }
  }
}
