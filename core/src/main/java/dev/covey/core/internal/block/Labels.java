package dev.covey.core.internal.block;

import java.io.Serializable;
import java.util.List;

/** The cluster of each row of a block, -1 for noise, and whatever else the model says of it. */
public record Labels(int[] clusters, List<LabelColumn> columns) implements Serializable {
  public static Labels of(int[] clusters, LabelColumn... columns) {
    return new Labels(clusters, List.of(columns));
  }
}
