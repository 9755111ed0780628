package dev.covey.internal.assign;

import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.internal.io.typed.ColumnSink;
import dev.covey.internal.io.typed.NewRows;
import dev.covey.internal.prepare.pack.Batch;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** The labels of a batch on their way into a copied file. Its rows are asked for once, in order. */
final class AddedCells implements NewRows {
  private final Batch batch;
  private final Labels labels;
  private final boolean withSkipped;

  /** The next row's place in the block, which leaves out skipped rows. */
  private int place;

  AddedCells(LabelledBatch labelled, boolean withSkipped) {
    batch = labelled.batch();
    labels = labelled.labels();
    this.withSkipped = withSkipped;
  }

  @Override
  public int size() {
    return batch.size();
  }

  @Override
  public void encode(int from, int to, List<? extends ColumnSink> columns) throws IOException {
    List<? extends ColumnSink> ofModel = columns.subList(0, 1 + labels.columns().size());
    for (int row = from; row < to; ) {
      int first = row;
      while (row < to && batch.skipReason(row) == null) {
        row++;
      }
      encodeGood(row - first, columns);
      if (row < to) {
        for (ColumnSink column : ofModel) {
          column.addNulls(1);
        }
        columns
            .get(ofModel.size())
            .add(new String[] {Objects.requireNonNull(batch.skipReason(row++))}, 0, 1);
      }
    }
  }

  private void encodeGood(int count, List<? extends ColumnSink> columns) throws IOException {
    columns.get(0).add(labels.clusters(), place, place + count);
    for (int column = 0; column < labels.columns().size(); column++) {
      encodeColumn(labels.columns().get(column), count, columns.get(column + 1));
    }
    if (withSkipped) {
      columns.get(columns.size() - 1).addNulls(count);
    }
    place += count;
  }

  private void encodeColumn(LabelColumn column, int count, ColumnSink encoder) throws IOException {
    if (column instanceof LabelColumn.Integers integers) {
      encoder.add(integers.values(), place, place + count);
    } else if (column instanceof LabelColumn.Texts texts) {
      encoder.add(texts.values(), place, place + count);
    } else if (column instanceof LabelColumn.Vectors vectors) {
      encoder.addLists(vectors.values(), place * vectors.width(), count, vectors.width());
    } else if (column instanceof LabelColumn.IntegerLists lists) {
      encoder.addLists(lists.values(), place * lists.width(), count, lists.width());
    } else {
      encodeNumbers(((LabelColumn.Numbers) column).values(), place + count, encoder);
    }
  }

  private void encodeNumbers(double[] values, int end, ColumnSink encoder) throws IOException {
    for (int row = place; row < end; row++) {
      int first = row;
      while (row < end && !Double.isNaN(values[row])) {
        row++;
      }
      encoder.add(values, first, row);
      encoder.addNulls(row < end ? 1 : 0);
    }
  }
}
