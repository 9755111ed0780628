package dev.covey.internal.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * The broadcasts and cached RDDs behind a lazy result, to be freed once it has been used. If it is
 * never closed, Spark frees them when the result is garbage.
 */
public final class Leases implements AutoCloseable {
  private final List<Runnable> releases = new ArrayList<>();

  /** Broadcasts a Serializable value to the cluster of the given RDD. */
  public <T> Broadcast<Envelope<T>> broadcast(JavaRDD<?> user, T value) {
    Broadcast<Envelope<T>> shared =
        JavaSparkContext.fromSparkContext(user.context()).broadcast(new Envelope<>(value));
    onClose(user, shared::destroy);
    return shared;
  }

  public <T> JavaRDD<T> cache(JavaRDD<T> rdd, String name) {
    onClose(rdd, () -> rdd.unpersist(false));
    return rdd.setName(name).persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** A Spark that has stopped has freed everything, and refuses to be asked. */
  public void onClose(JavaRDD<?> user, Runnable release) {
    releases.add(
        () -> {
          if (!user.context().isStopped()) {
            release.run();
          }
        });
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
    releases.clear();
  }
}
