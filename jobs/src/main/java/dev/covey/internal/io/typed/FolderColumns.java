package dev.covey.internal.io.typed;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The columns that folders such as {@code year=2024} name. */
public final class FolderColumns {
  private FolderColumns() {}

  /** Whole numbers and dates, if that keeps their spelling: {@code store=007} is text. */
  public static DataType typeOf(List<String> values) {
    if (values.isEmpty()) {
      return DataTypes.StringType;
    }
    if (values.stream().allMatch(value -> value.matches("0|-?[1-9]\\d{0,17}"))) {
      boolean narrow =
          values.stream().mapToLong(Long::parseLong).allMatch(value -> value == (int) value);
      return narrow ? DataTypes.IntegerType : DataTypes.LongType;
    }
    return values.stream().allMatch(FolderColumns::isDate)
        ? DataTypes.DateType
        : DataTypes.StringType;
  }

  /** An Integer, also for the days of a date, a Long or a String. */
  public static @Nullable Object value(Split split, StructField column) {
    String text = split.folders().getOrDefault(column.name(), "");
    DataType type = column.dataType();
    if (text.isEmpty()) {
      return null;
    } else if (type.equals(DataTypes.DateType)) {
      return (int) LocalDate.parse(text).toEpochDay();
    } else if (type.equals(DataTypes.IntegerType)) {
      return Integer.valueOf(text);
    }
    return type.equals(DataTypes.LongType) ? Long.valueOf(text) : text;
  }

  private static boolean isDate(String text) {
    try {
      return text.matches("\\d{4}-\\d\\d-\\d\\d") && LocalDate.parse(text).toString().equals(text);
    } catch (DateTimeParseException noSuchDay) {
      return false;
    }
  }
}
