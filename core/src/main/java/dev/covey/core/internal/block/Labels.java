package dev.covey.core.internal.block;

import java.io.Serializable;
import java.util.List;

/** The cluster of each row of a block, -1 for noise, and whatever else the model says of it. */
public record Labels(int[] clusters, List<LabelColumn> columns) implements Serializable {
  public static Labels of(int[] clusters, LabelColumn... columns) {
    return new Labels(clusters, List.of(columns));
  }

  /** Labels of this kind with room for so many rows. */
  public Labels blank(int rows) {
    return new Labels(new int[rows], columns.stream().map(column -> column.blank(rows)).toList());
  }

  public void copy(int from, Labels into, int at, int count) {
    System.arraycopy(clusters, from, into.clusters, at, count);
    for (int i = 0; i < columns.size(); i++) {
      int width = columns.get(i).width();
      System.arraycopy(
          columns.get(i).values(),
          from * width,
          into.columns.get(i).values(),
          at * width,
          count * width);
    }
  }
}
