package dev.covey.internal.io.text;

import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.TaskSizes;
import dev.covey.internal.io.table.Cursor;
import dev.covey.internal.io.table.TaskItems;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.HadoopSettings;
import dev.covey.internal.spark.Spark;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Reads slices of text files into an RDD, several small ones to a task. */
public final class SliceReader {

  private static final long MOST_BYTES_PER_TASK = 128L << 20;

  /** Starts reading a slice. It must close what it opens by way of {@code opened}. */
  @FunctionalInterface
  public interface Opener<T> extends Serializable {
    Cursor<T> open(Slice slice, Configuration configuration, Consumer<Closeable> opened)
        throws IOException;
  }

  /** A slice, and how to read it. */
  public record Work<T>(Slice slice, Opener<T> opener) implements Serializable {}

  private final JavaSparkContext context;
  private final Configuration configuration;
  private final TaskSizes sizes;
  private @Nullable Broadcast<HadoopSettings> shared;

  public SliceReader(Spark spark, List<InputFile> files, Configuration configuration) {
    context = spark.context();
    this.configuration = configuration;
    sizes = TaskSizes.of(files.stream().mapToLong(InputFile::length), MOST_BYTES_PER_TASK, spark);
  }

  /** Cuts a file into parts for tasks, but not before byte {@code earliest}. */
  public List<Long> cuts(TextFile text, long earliest) {
    return Slice.cuts(text, sizes.bytesPerTask(), earliest);
  }

  public <T> JavaRDD<T> read(List<Work<T>> works) {
    List<Envelope<List<Work<T>>>> tasks = new ArrayList<>();
    sizes
        .deal(works, work -> work.slice().bytes())
        .forEach(task -> tasks.add(new Envelope<>(task)));
    if (shared == null) {
      shared = HadoopSettings.broadcast(context, configuration);
    }
    return context.parallelize(tasks, tasks.size()).flatMap(new Task<>(shared));
  }

  private record Task<T>(Broadcast<HadoopSettings> configuration)
      implements FlatMapFunction<Envelope<List<Work<T>>>, T> {
    @Override
    public Iterator<T> call(Envelope<List<Work<T>>> works) {
      Configuration settings = configuration.value().get();
      return new TaskItems<>(
          works.get(), (work, opened) -> work.opener().open(work.slice(), settings, opened));
    }
  }
}
