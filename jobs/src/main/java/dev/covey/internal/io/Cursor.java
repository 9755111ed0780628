package dev.covey.internal.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Items that are read one at a time. */
@FunctionalInterface
interface Cursor<T> {

  /** The next item, or null when there are no more. */
  @Nullable T next() throws IOException;
}
