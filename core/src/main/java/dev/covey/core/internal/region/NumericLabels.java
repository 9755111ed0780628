package dev.covey.core.internal.region;

import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.fit.MarkedLabels;
import java.util.stream.IntStream;

/** The labels of a block whose other columns are numbers, as plain arrays that Kryo can write. */
final class NumericLabels implements MarkedLabels {
  private final long mark;
  private final int[] clusters;
  private final String[] names;
  private final double[][] columns;

  NumericLabels(long mark, Labels labels) {
    this.mark = mark;
    this.clusters = labels.clusters();
    this.names = labels.columns().stream().map(LabelColumn::name).toArray(String[]::new);
    this.columns =
        labels.columns().stream()
            .map(column -> (double[]) column.values())
            .toArray(double[][]::new);
  }

  @Override
  public long mark() {
    return mark;
  }

  @Override
  public int[] clusters() {
    return clusters;
  }

  @Override
  public Labels labels() {
    return new Labels(
        clusters,
        IntStream.range(0, names.length)
            .<LabelColumn>mapToObj(at -> new LabelColumn.Numbers(names[at], columns[at]))
            .toList());
  }
}
