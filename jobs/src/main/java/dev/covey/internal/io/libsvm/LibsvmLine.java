package dev.covey.internal.io.libsvm;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.NumberReader;
import dev.covey.internal.io.table.NumberReader.Kind;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One line of a libsvm file: a label, perhaps {@code qid:N}, then {@code index:value} pairs.
 *
 * @param indices rising, as written
 * @param fault why the line cannot be read, if it cannot; it then has no pairs
 */
record LibsvmLine(
    String label, @Nullable String query, int[] indices, double[] values, @Nullable String fault) {

  /** Null for a blank line or a comment. */
  static @Nullable LibsvmLine parse(byte[] line, NumberReader numbers) {
    int end = 0;
    int pairs = 0;
    for (; end < line.length && line[end] != '#'; end++) {
      pairs += line[end] == ':' ? 1 : 0;
    }
    String label = null;
    String query = null;
    // An index above its position, so that sorting the one carries the other along.
    long[] order = new long[pairs];
    double[] values = new double[pairs];
    int count = 0;
    for (int start = 0, stop; start < end; start = stop + 1) {
      int colon = -1;
      for (stop = start; stop < end && line[stop] != ' ' && line[stop] != '\t'; stop++) {
        colon = colon < 0 && line[stop] == ':' ? stop : colon;
      }
      if (stop == start) {
        continue;
      }
      if (label == null) {
        label = colon < 0 ? text(line, start, stop) : "";
        if (colon < 0) {
          continue;
        }
      }
      if (colon > start && line[start] == 'q' && text(line, start, colon).equals("qid")) {
        query = text(line, colon + 1, stop);
        continue;
      }
      long index = index(line, start, colon);
      Kind kind =
          index < 0
              ? Kind.TEXT
              : numbers.read(UTF8String.fromBytes(line, colon + 1, stop - colon - 1));
      if (kind == Kind.TEXT || kind == Kind.COMMA) {
        return broken(label, Phrases.quote(text(line, start, stop)) + " is not index:value", line);
      }
      values[count] = numbers.value(false);
      order[count] = index << Integer.SIZE | count;
      count++;
    }
    return label == null ? null : sorted(label, query, Arrays.copyOf(order, count), values, line);
  }

  private static LibsvmLine sorted(
      String label, @Nullable String query, long[] order, double[] unsorted, byte[] line) {
    Arrays.sort(order);
    int[] indices = new int[order.length];
    double[] values = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      indices[i] = (int) (order[i] >> Integer.SIZE);
      values[i] = unsorted[(int) order[i]];
      if (i > 0 && indices[i] == indices[i - 1]) {
        return broken(label, "index " + indices[i] + " appears twice", line);
      }
    }
    return new LibsvmLine(label, query, indices, values, null);
  }

  /** The whole number between two positions, or -1. */
  private static long index(byte[] line, int start, int end) {
    long index = start < end ? 0 : -1;
    for (int at = start; at < end && index >= 0; at++) {
      index = line[at] >= '0' && line[at] <= '9' ? index * 10 + (line[at] - '0') : -1;
      index = index < Integer.MAX_VALUE ? index : -1;
    }
    return index;
  }

  /** No column can hold the pairs of such a line, so the reason keeps them. */
  private static LibsvmLine broken(String label, String why, byte[] line) {
    return new LibsvmLine(
        label, null, new int[0], new double[0], why + " in the line " + text(line, 0, line.length));
  }

  private static String text(byte[] line, int start, int end) {
    return new String(line, start, end - start, StandardCharsets.UTF_8);
  }
}
