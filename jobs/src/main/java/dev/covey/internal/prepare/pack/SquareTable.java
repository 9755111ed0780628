package dev.covey.internal.prepare.pack;

import dev.covey.core.FeatureOptions;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.NumberReader;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.columns.Storage;
import java.util.List;
import org.apache.spark.sql.types.StructField;

/** The table of {@code --metric precomputed}, whose rows are matched to its columns by name. */
public final class SquareTable {
  private SquareTable() {}

  /** Without {@code --id}, a first column that has no name or holds text names the rows. */
  public static FeatureOptions withRowNames(Table table, FeatureOptions options) {
    StructField[] fields = table.schema().fields();
    if (options.id() != null || fields.length < 2) {
      return options;
    }
    StructField first = fields[0];
    boolean unnamed =
        first.name().equals(Columns.nameByPosition(0))
            && !fields[1].name().equals(Columns.nameByPosition(1));
    return unnamed || holdsText(table, first) ? options.withId(first.name()) : options;
  }

  private static boolean holdsText(Table table, StructField first) {
    if (Storage.of(first.dataType()) != Storage.TEXT) {
      return false;
    }
    List<String> missing = table.numberRules().missing();
    return table.reading(
        () ->
            table
                .rows()
                .filter(
                    row ->
                        new NumberReader(missing)
                            .read(Cells.text(row.cells(), 0, first.dataType()))
                            .isNumber())
                .isEmpty());
  }
}
