package dev.covey.internal.io.table;

import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Items that are read one at a time. */
@FunctionalInterface
public interface Cursor<T> {

  /** The next item, or null when there are no more. */
  @Nullable T next() throws IOException;

  static <T> Cursor<T> of(Iterator<T> items) {
    return () -> items.hasNext() ? items.next() : null;
  }
}
