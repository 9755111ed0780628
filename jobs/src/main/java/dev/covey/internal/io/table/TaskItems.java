package dev.covey.internal.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** What a task reads from its sources, one after another. The open one is closed with the task. */
public final class TaskItems<S, T> implements Iterator<T> {
  /** Starts on a source. It must close what it opens by way of {@code opened}. */
  public interface Opener<S, T> {
    Cursor<T> open(S source, Consumer<Closeable> opened) throws IOException;
  }

  private final Iterator<S> sources;
  private final Opener<S, T> opener;
  private final TaskContext task = TaskContext.get();
  private Cursor<T> cursor = () -> null;
  private @Nullable Closeable open;
  private @Nullable T ahead;

  public TaskItems(List<S> sources, Opener<S, T> opener) {
    this.sources = sources.iterator();
    this.opener = opener;
    task.addTaskCompletionListener((TaskCompletionListener) ended -> close());
  }

  @Override
  public boolean hasNext() {
    try {
      task.killTaskIfInterrupted();
      while (ahead == null && (ahead = cursor.next()) == null && sources.hasNext()) {
        close();
        cursor = opener.open(sources.next(), opened -> open = opened);
      }
      return ahead != null;
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  @Override
  public T next() {
    T item = hasNext() ? ahead : null;
    if (item == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return item;
  }

  private void close() {
    try {
      if (open != null) {
        open.close();
        open = null;
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
