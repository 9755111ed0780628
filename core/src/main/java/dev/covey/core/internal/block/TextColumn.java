package dev.covey.core.internal.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** One string per row, packed so that it costs no object per row. */
public final class TextColumn implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String joined;
  private final int[] ends;

  private TextColumn(String joined, int[] ends) {
    this.joined = joined;
    this.ends = ends;
  }

  public static TextColumn of(List<String> values) {
    StringBuilder joined = new StringBuilder();
    int[] ends = new int[values.size()];
    for (int row = 0; row < ends.length; row++) {
      ends[row] = joined.append(values.get(row)).length();
    }
    return new TextColumn(joined.toString(), ends);
  }

  public int size() {
    return ends.length;
  }

  public String get(int row) {
    return joined.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  TextColumn select(int[] rows) {
    return of(Arrays.stream(rows).mapToObj(this::get).toList());
  }
}
