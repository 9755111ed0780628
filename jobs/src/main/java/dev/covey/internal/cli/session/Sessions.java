package dev.covey.internal.cli.session;

import dev.covey.internal.spark.BufferingCodec;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.LocalFiles;
import dev.covey.internal.support.Secrets;
import dev.covey.spark.CoveyKryoRegistrator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The Spark session of a command: the caller's, spark-submit's, or an embedded one. */
public final class Sessions implements AutoCloseable {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  /** What spark-submit acts on before it starts Covey. */
  private static final Set<String> SUBMIT_SETTINGS =
      Set.of(
          "spark.master",
          "spark.submit.deployMode",
          "spark.driver.memory",
          "spark.driver.extraJavaOptions",
          "spark.driver.extraClassPath",
          "spark.jars.packages");

  private final String command;
  private final boolean verbose;
  private final Map<String, String> settings = new HashMap<>();
  private @Nullable Spark spark;
  private boolean owned;

  public Sessions(String command, boolean verbose) {
    this.command = command;
    this.verbose = verbose;
  }

  /** Whether this JVM was started by the launcher, and not by spark-submit. */
  public static boolean embedded() {
    return System.getProperty("spark.master") == null;
  }

  /** Whether this is a driver in YARN's cluster mode. */
  public static boolean inYarnContainer() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** Hadoop's settings as Spark would make them, for files that are needed without a session. */
  public static Configuration hadoopSettings() {
    SparkConf conf = new SparkConf();
    rememberSecrets(conf);
    Configuration hadoop = new Configuration();
    for (Tuple2<String, String> setting : conf.getAllWithPrefix(HADOOP_PREFIX)) {
      hadoop.set(setting._1(), setting._2());
    }
    return hadoop;
  }

  static void rememberSecrets(SparkConf conf) {
    for (Tuple2<String, String> setting : conf.getAll()) {
      Secrets.remember(setting._1(), setting._2());
    }
  }

  /** Takes settings that yield to spark-submit's, and returns the keys that come too late. */
  public List<String> configure(Map<String, String> given) {
    boolean running = running();
    List<String> late = new ArrayList<>();
    given.forEach(
        (key, value) -> {
          Secrets.remember(key, value);
          if (!running && !SUBMIT_SETTINGS.contains(key)) {
            settings.put(key, value);
          } else if (!value.equals(System.getProperty(key))) {
            late.add(key);
          }
        });
    return late;
  }

  /** Starts Spark on the first call. */
  public Spark get() {
    if (spark == null) {
      owned = !running();
      spark = owned ? start() : Spark.of(SparkSession.builder().getOrCreate());
      rememberSecrets(spark.context().getConf());
    }
    return spark;
  }

  /** A session stays a thread's active one after it has stopped. */
  private static boolean running() {
    return Stream.of(SparkSession.getDefaultSession(), SparkSession.getActiveSession())
        .anyMatch(session -> session.isDefined() && !session.get().sparkContext().isStopped());
  }

  private Spark start() {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::setIfMissing);
    conf.setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.sql.session.timeZone", "UTC");
    for (String mode :
        List.of(
            "datetimeRebaseModeInRead",
            "int96RebaseModeInRead",
            "datetimeRebaseModeInWrite",
            "int96RebaseModeInWrite")) {
      conf.setIfMissing("spark.sql.parquet." + mode, "CORRECTED");
    }
    if (embedded()) {
      conf.setMaster("local[*]")
          .setIfMissing("spark.app.name", "covey " + command)
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing(HADOOP_PREFIX + "fs.file.impl", LocalFiles.class.getName())
          .setIfMissing("spark.metrics.staticSources.enabled", "false")
          .setIfMissing("spark.driver.maxResultSize", "0")
          // A larger result would be stored, and fetched over a socket from the same process.
          .setIfMissing("spark.task.maxDirectResultSize", "64m")
          // Every pass makes two broadcasts, and each allocates a whole block.
          .setIfMissing("spark.broadcast.blockSize", "512k")
          .setIfMissing("spark.broadcast.compress", "false")
          .setIfMissing("spark.io.compression.codec", BufferingCodec.class.getName())
          .setIfMissing("spark.shuffle.checksum.enabled", "false")
          // Delta would read even the shortest log with 50 tasks.
          .setIfMissing(
              "spark.databricks.delta.snapshotPartitions",
              String.valueOf(Runtime.getRuntime().availableProcessors()))
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              String.valueOf(4 * Runtime.getRuntime().availableProcessors()));
    } else if (conf.get("spark.app.name", "").startsWith("dev.covey.")) {
      conf.setAppName("covey " + command);
    }
    if (conf.getBoolean("spark.kryo.registrationRequired", false)) {
      prepend(conf, "spark.kryo.registrator", CoveyKryoRegistrator.class);
    }
    rememberSecrets(conf);
    if (!SilentLog.chosen()) {
      arrangeLog(conf);
    }
    try {
      SparkContext started = SparkContext.getOrCreate(conf);
      if (started.isStopped()) {
        throw new IllegalStateException("The context stopped while it was starting");
      }
      if (embedded() && !verbose && !conf.getBoolean("spark.ui.enabled", true)) {
        leaveStagesUnnamed(started);
      }
      return Spark.of(started);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw new StartFailure(conf.get("spark.master"), e);
    }
  }

  /** For its pages and its log, Spark takes a stack trace and writes some JSON for every RDD. */
  private static void leaveStagesUnnamed(SparkContext context) {
    context.setLocalProperty("spark.rdd.scope.noOverride", "true");
    context.setLocalProperty("callSite.short", "covey");
    context.setLocalProperty("callSite.long", "covey");
  }

  private void arrangeLog(SparkConf conf) {
    // Left for later, Spark would load its default log settings over these.
    conf.initializeLogIfNecessary(false, true);
    // Nobody watches a driver in cluster mode, and its log is what an operator will look for.
    if (verbose || !conf.get("spark.submit.deployMode", "").equals("cluster")) {
      Configurator.setAllLevels("", verbose ? Level.INFO : Level.OFF);
    }
    RedactedLog.install();
    if (Secrets.anyKnown() && !conf.get("spark.master").matches("local(\\[.*)?")) {
      prepend(conf, "spark.plugins", RedactedLog.class);
    }
  }

  private static void prepend(SparkConf conf, String key, Class<?> type) {
    String others = conf.get(key, "");
    conf.set(key, type.getName() + (others.isEmpty() ? "" : "," + others));
  }

  @Override
  public void close() {
    if (spark != null && owned) {
      QuietStop.install();
      spark.stop();
    }
  }

  /** Spark did not start. Its own exception often names only a consequence of that. */
  public static final class StartFailure extends RuntimeException {
    StartFailure(String master, Exception cause) {
      super(
          "Spark could not start on "
              + master
              + ". Check that the master is up, and the Spark settings",
          cause);
    }
  }
}
