package dev.covey.internal.report;

import java.util.ArrayList;
import java.util.List;

/** A table of text. */
public record Grid(List<String> columns, List<Line> rows) {
  /** One row. */
  public record Line(List<String> cells) {}

  public static Grid of(List<String> columns) {
    return new Grid(columns, new ArrayList<>());
  }

  public void add(List<String> cells) {
    rows.add(new Line(cells));
  }
}
