package dev.covey.internal.prepare.pack;

import dev.covey.internal.io.table.SourceRow;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands the rows of a partition to a packer. */
sealed interface Feed {
  int MOST_ROWS_FOR_A_GUESS = 256;

  /** Shows a packer the first rows, which {@link #fill} will then hand out again. */
  void preview(Packer trial);

  /** Adds rows until the packer is full or there are no more. */
  void fill(Packer packer);

  final class OfRows implements Feed {
    private static final int MOST_VALUES_FOR_A_GUESS = 1 << 20;

    private final Deque<SourceRow> first = new ArrayDeque<>();
    private final Iterator<SourceRow> rest;

    OfRows(Iterator<SourceRow> rows) {
      rest = rows;
    }

    @Override
    public void preview(Packer trial) {
      long values = 0;
      while (first.size() < MOST_ROWS_FOR_A_GUESS
          && values < MOST_VALUES_FOR_A_GUESS
          && rest.hasNext()) {
        SourceRow row = rest.next();
        first.add(new SourceRow(row.cells().copy(), row.placeOrFile(), row.fault(), row.mended()));
        trial.add(row);
        values =
            Arrays.stream(trial.survey().tallies)
                .mapToLong(tally -> first.size() + tally.stored())
                .sum();
      }
    }

    @Override
    public void fill(Packer packer) {
      while (!packer.isFull() && !first.isEmpty()) {
        packer.add(first.remove());
      }
      while (!packer.isFull() && rest.hasNext()) {
        packer.add(rest.next());
      }
    }
  }

  final class OfColumns implements Feed {
    /** Few enough to stay in the processor's cache while each column is dealt out to them. */
    private static final int MOST_ROWS_AT_ONCE = 256;

    private final Iterator<ColumnarBatch> batches;
    private @Nullable ColumnarBatch current;
    private int next;

    OfColumns(Iterator<ColumnarBatch> batches) {
      this.batches = batches;
    }

    @Override
    public void preview(Packer trial) {
      ColumnarBatch batch = withRowsLeft();
      for (int row = 0;
          batch != null && row < Math.min(batch.numRows(), MOST_ROWS_FOR_A_GUESS);
          row++) {
        trial.add(SourceRow.of(batch.getRow(row)));
      }
    }

    @Override
    public void fill(Packer packer) {
      for (ColumnarBatch batch; !packer.isFull() && (batch = withRowsLeft()) != null; ) {
        int end = Math.min(batch.numRows(), next + MOST_ROWS_AT_ONCE);
        next += packer.addIfClean(batch, next, end);
        while (next < end && !packer.isFull()) {
          packer.add(SourceRow.of(batch.getRow(next++)));
        }
      }
    }

    private @Nullable ColumnarBatch withRowsLeft() {
      while (current == null || next == current.numRows()) {
        next = 0;
        current = batches.hasNext() ? batches.next() : null;
        if (current == null) {
          break;
        }
      }
      return current;
    }
  }
}
