package dev.covey.internal.io.write;

import dev.covey.internal.io.table.Table;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Gives the columns of a workbook, which are read as text, their types again for the formats that
 * have some. A column takes the first type that holds every cell as it is spelled.
 */
record SheetTypes(StructType schema, int columns) implements Serializable {
  private static final List<DataType> TYPES =
      List.of(
          DataTypes.LongType,
          DataTypes.DoubleType,
          DataTypes.BooleanType,
          DataTypes.DateType,
          DataTypes.TimestampNTZType);

  /** Reads the sheet. The schema starts with its columns. */
  static SheetTypes of(Table sheet, StructType schema) {
    int columns = sheet.schema().size();
    int[] misfits =
        sheet
            .rows()
            .aggregate(
                new int[columns],
                (found, row) -> note(found, row.cells()),
                (found, others) -> {
                  Arrays.setAll(found, column -> found[column] | others[column]);
                  return found;
                });
    StructField[] fields = schema.fields().clone();
    for (int column = 0; column < columns; column++) {
      int first = Integer.numberOfTrailingZeros(~misfits[column]);
      if (misfits[column] != 0 && first < TYPES.size()) {
        fields[column] = DataTypes.createStructField(fields[column].name(), TYPES.get(first), true);
      }
    }
    return new SheetTypes(new StructType(fields), columns);
  }

  /** Sets, for each column, the bits of the types that cannot hold its cell. */
  private static int[] note(int[] misfits, InternalRow row) {
    for (int column = 0; column < misfits.length; column++) {
      for (int type = 0; type < TYPES.size() && !row.isNullAt(column); type++) {
        if ((misfits[column] & 1 << type) == 0
            && parse(row.getString(column), TYPES.get(type)) == null) {
          misfits[column] |= 1 << type;
        }
      }
    }
    return misfits;
  }

  InternalRow typed(InternalRow row) {
    @Nullable Object[] cells = new Object[schema.size()];
    for (int column = 0; column < cells.length; column++) {
      DataType type = schema.fields()[column].dataType();
      if (!row.isNullAt(column)) {
        cells[column] =
            column < columns && !type.equals(DataTypes.StringType)
                ? parse(row.getString(column), type)
                : row.get(column, type);
      }
    }
    return new GenericInternalRow(cells);
  }

  private static @Nullable Object parse(String text, DataType type) {
    if (type.equals(DataTypes.LongType)) {
      return text.matches("0|-?[1-9]\\d{0,17}") ? Long.valueOf(text) : null;
    } else if (type.equals(DataTypes.DoubleType)) {
      boolean number = text.matches("-?(0|[1-9]\\d{0,50})(\\.\\d{1,50})?(E[-+]\\d{1,2})?");
      return number
              && BigDecimal.valueOf(Double.parseDouble(text)).compareTo(new BigDecimal(text)) == 0
          ? Double.valueOf(text)
          : null;
    } else if (type.equals(DataTypes.BooleanType)) {
      return text.matches("TRUE|FALSE") ? Boolean.valueOf(text) : null;
    }
    try {
      if (type.equals(DataTypes.DateType)) {
        return (int) LocalDate.parse(text).toEpochDay();
      }
      Instant moment =
          LocalDateTime.parse(text.contains(" ") ? text.replace(' ', 'T') : text + "T00:00")
              .toInstant(ZoneOffset.UTC);
      return moment.toEpochMilli() * 1000 + moment.getNano() / 1000 % 1000;
    } catch (DateTimeParseException noDate) {
      return null;
    }
  }
}
