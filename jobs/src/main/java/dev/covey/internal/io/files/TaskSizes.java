package dev.covey.internal.io.files;

import dev.covey.internal.spark.Spark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** How many bytes of files a task reads, and which pieces of them. */
public record TaskSizes(long bytesPerTask) {
  private static final long FEWEST_BYTES_PER_TASK = 4L << 20;

  /** What opening a file costs, in bytes that could have been read instead. */
  private static final long BYTES_PER_OPENING = 1L << 18;

  /** Plans whole waves of tasks, so that no core waits for a last one. */
  public static TaskSizes of(LongStream lengths, long mostPerTask, Spark spark) {
    long bytes = lengths.map(length -> length + BYTES_PER_OPENING).sum();
    long cores = spark.context().defaultParallelism();
    long tasks = cores * (bytes / cores / mostPerTask + 1);
    return new TaskSizes(Math.max(Math.min(FEWEST_BYTES_PER_TASK, mostPerTask), bytes / tasks + 1));
  }

  /** Gives neighbouring pieces to each task. */
  public <T> List<List<T>> deal(List<T> pieces, ToLongFunction<T> length) {
    List<List<T>> tasks = new ArrayList<>();
    long bytes = Long.MAX_VALUE;
    for (T piece : pieces) {
      long size = length.applyAsLong(piece) + BYTES_PER_OPENING;
      if (bytes > bytesPerTask - size / 2) {
        tasks.add(new ArrayList<>());
        bytes = 0;
      }
      tasks.get(tasks.size() - 1).add(piece);
      bytes += size;
    }
    return tasks;
  }
}
