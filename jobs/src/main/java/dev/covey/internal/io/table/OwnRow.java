package dev.covey.internal.io.table;

import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.jspecify.annotations.Nullable;

/** A row that is made anew for each record, and so need not be copied to be kept. */
public final class OwnRow extends GenericInternalRow {
  public OwnRow(@Nullable Object[] cells) {
    super(cells);
  }

  @Override
  public GenericInternalRow copy() {
    return this;
  }
}
