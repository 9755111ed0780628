package dev.covey.core.internal.budget;

import dev.covey.core.InvalidInputException;
import java.util.Locale;

/** Refuses work that cannot fit in this JVM's heap, before it is allocated. */
public final class Heap {
  /** The rest belongs to Spark, its cache and the garbage collector. */
  private static final double USABLE_SHARE = 0.6;

  private Heap() {}

  /** The bytes that one piece of work may take. */
  public static double usable() {
    return Runtime.getRuntime().maxMemory() * USABLE_SHARE;
  }

  /**
   * Throws unless so many bytes fit.
   *
   * @param what such as "A model of 9,000 centres"
   * @param wayOut such as "lower --k"
   */
  public static void require(double bytes, String what, String wayOut) {
    if (bytes > usable()) {
      throw new InvalidInputException(
          what
              + " needs about "
              + describe(bytes)
              + " of memory, and this heap can spare "
              + describe(usable())
              + ". Raise --driver-memory (and --executor-memory on a cluster), or "
              + wayOut
              + ".");
    }
  }

  public static String describe(double bytes) {
    return bytes >= 0x1p30
        ? String.format(Locale.ROOT, "%,.1f GB", bytes / 0x1p30)
        : String.format(Locale.ROOT, "%,.0f MB", Math.ceil(bytes / 0x1p20));
  }
}
