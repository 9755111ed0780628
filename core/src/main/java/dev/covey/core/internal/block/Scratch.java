package dev.covey.core.internal.block;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What passes remember of a block. It is only a cache: it vanishes when the block spills, moves or
 * memory runs short, so whoever finds nothing here must work the same answer out again.
 */
public final class Scratch {
  /** Bounds what finished fits leave behind on a block that stays cached. */
  private static final int MOST_ENTRIES = 64;

  private final Map<Object, SoftReference<Object>> entries = new LinkedHashMap<>();

  /** Removes the entry, so that a second attempt at the same task cannot see it half updated. */
  public synchronized <T> @Nullable T take(Object key, Class<T> type) {
    SoftReference<Object> entry = entries.remove(key);
    return entry == null ? null : type.cast(entry.get());
  }

  /** For an entry that nobody changes. */
  public synchronized <T> @Nullable T get(Object key, Class<T> type) {
    SoftReference<Object> entry = entries.get(key);
    return entry == null ? null : type.cast(entry.get());
  }

  public synchronized void put(Object key, Object value) {
    entries.put(key, new SoftReference<>(value));
    if (entries.size() > MOST_ENTRIES) {
      entries.remove(entries.keySet().iterator().next());
    }
  }
}
