package dev.covey.internal.io.typed;

import java.io.IOException;
import java.util.List;

/** Some rows of the columns that Covey itself writes. */
public interface NewRows {
  int size();

  /** Adds the rows in [from, to) to the sink of each column. */
  void encode(int from, int to, List<? extends ColumnSink> columns) throws IOException;
}
