package dev.covey.internal.spark;

import java.io.Serializable;
import java.util.HashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Hadoop's settings on their way to tasks. Hadoop's own stored form zips a note on each of them,
 * which takes longer than reading a small file.
 */
public final class HadoopSettings implements Serializable {
  private final HashMap<String, String> settings = new HashMap<>();
  private transient @Nullable Configuration configuration;

  private HadoopSettings(Configuration configuration) {
    configuration.forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
    this.configuration = configuration;
  }

  /** Spark frees it with the last RDD that uses it. */
  public static Broadcast<HadoopSettings> broadcast(
      JavaSparkContext context, Configuration configuration) {
    return context.broadcast(new HadoopSettings(configuration));
  }

  public synchronized Configuration get() {
    if (configuration == null) {
      Configuration restored = new Configuration(false);
      settings.forEach(restored::set);
      configuration = restored;
    }
    return configuration;
  }
}
