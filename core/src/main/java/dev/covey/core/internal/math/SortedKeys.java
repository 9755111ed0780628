package dev.covey.core.internal.math;

/**
 * Keys in ascending order without their signs, by a radix sort. Equal keys keep their order.
 *
 * @param places where each was before
 */
public record SortedKeys(long[] keys, int[] places) {
  private static final int DIGIT_BITS = 11;

  /** Sorts keys of at most so many bits, and spoils the array. */
  public static SortedKeys of(long[] keys, int bits) {
    int[] places = new int[keys.length];
    for (int place = 0; place < places.length; place++) {
      places[place] = place;
    }
    SortedKeys sorted = new SortedKeys(keys, places);
    SortedKeys spare = new SortedKeys(new long[keys.length], new int[keys.length]);
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      SortedKeys before = sorted;
      before.deal(shift, spare);
      sorted = spare;
      spare = before;
    }
    return sorted;
  }

  /** The end of the run of equal keys that begins at a rank. */
  public int runEnd(int from) {
    int to = from + 1;
    while (to < keys.length && keys[to] == keys[from]) {
      to++;
    }
    return to;
  }

  private void deal(int shift, SortedKeys into) {
    int[] starts = new int[(1 << DIGIT_BITS) + 1];
    for (long key : keys) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int at = 0; at < keys.length; at++) {
      int to = starts[digit(keys[at], shift)]++;
      into.keys[to] = keys[at];
      into.places[to] = places[at];
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
