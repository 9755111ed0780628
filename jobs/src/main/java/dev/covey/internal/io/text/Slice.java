package dev.covey.internal.io.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of a text file, by Hadoop's rule: it owns the lines that begin after byte {@code start}
 * and not after byte {@code end}, and the first line too if {@code start} is 0.
 */
public record Slice(TextFile text, long start, long end) implements Serializable {

  /** The slices between these ascending cuts. */
  public static List<Slice> between(TextFile text, List<Long> cuts) {
    List<Slice> slices = new ArrayList<>();
    long start = 0;
    for (long cut : cuts) {
      slices.add(new Slice(text, start, cut));
      start = cut;
    }
    slices.add(new Slice(text, start, Long.MAX_VALUE));
    return slices;
  }

  /** Even cuts about {@code bytes} apart, none before byte {@code earliest}. */
  static List<Long> cuts(TextFile text, long bytes, long earliest) {
    List<Long> cuts = new ArrayList<>();
    long length = text.file().length();
    long parts = text.splittable() ? (length + bytes - 1) / bytes : 1;
    for (long part = 1; part < parts; part++) {
      if (length / parts * part > earliest) {
        cuts.add(length / parts * part);
      }
    }
    return cuts;
  }

  long bytes() {
    return Math.min(end, text.file().length()) - start;
  }
}
