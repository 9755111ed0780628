package dev.covey.internal.prepare.columns;

import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** How Spark holds a single value that could be a number. */
public enum Storage {
  DOUBLE,
  FLOAT,
  LONG,
  INT,
  SHORT,
  BYTE,
  DECIMAL,
  BOOLEAN,
  TEXT;

  private static final Map<DataType, Storage> BY_TYPE =
      Map.of(
          DataTypes.DoubleType, DOUBLE,
          DataTypes.FloatType, FLOAT,
          DataTypes.LongType, LONG,
          DataTypes.IntegerType, INT,
          DataTypes.ShortType, SHORT,
          DataTypes.ByteType, BYTE,
          DataTypes.BooleanType, BOOLEAN);

  /** Null for dates, nested values and the like. */
  public static @Nullable Storage of(DataType type) {
    if (type instanceof DecimalType) {
      return DECIMAL;
    }
    return type instanceof org.apache.spark.sql.types.StringType ? TEXT : BY_TYPE.get(type);
  }

  /** A value that is neither null nor text. */
  public double number(SpecializedGetters values, int at, DataType type) {
    if (this == DOUBLE) {
      return values.getDouble(at);
    }
    return switch (this) {
      case FLOAT -> values.getFloat(at);
      case LONG -> values.getLong(at);
      case INT -> values.getInt(at);
      case SHORT -> values.getShort(at);
      case BYTE -> values.getByte(at);
      case BOOLEAN -> values.getBoolean(at) ? 1 : 0;
      case DECIMAL ->
          values
              .getDecimal(at, ((DecimalType) type).precision(), ((DecimalType) type).scale())
              .toDouble();
      default -> throw new IllegalStateException(this + " is not stored as a number");
    };
  }
}
