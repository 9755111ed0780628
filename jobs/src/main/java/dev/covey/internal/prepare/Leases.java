package dev.covey.internal.prepare;

import dev.covey.internal.spark.Envelope;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** The cached RDDs and the broadcasts of one run, which are given back together. */
final class Leases implements AutoCloseable {
  private final JavaSparkContext context;
  private final List<JavaRDD<?>> cached = new ArrayList<>();
  private final List<Broadcast<?>> shared = new ArrayList<>();

  Leases(SparkSession spark) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  JavaSparkContext context() {
    return context;
  }

  <T> JavaRDD<T> cache(JavaRDD<T> rdd, String name) {
    cached.add(rdd);
    return rdd.setName(name).persist(StorageLevel.MEMORY_AND_DISK());
  }

  <T> Broadcast<Envelope<T>> share(T value) {
    Broadcast<Envelope<T>> broadcast = context.broadcast(new Envelope<>(value));
    shared.add(broadcast);
    return broadcast;
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      cached.forEach(rdd -> rdd.unpersist(false));
      shared.forEach(Broadcast::destroy);
    }
    cached.clear();
    shared.clear();
  }
}
