package dev.covey.internal.io.typed;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Gives one type to a column that has different ones in different files. */
public final class Casts {
  private static final Set<DataType> WHOLE =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private Casts() {}

  /** A type that holds the values of both. Text is the last resort. */
  public static DataType common(DataType first, DataType second) {
    if (first.equals(second) || second.equals(DataTypes.NullType)) {
      return first;
    } else if (first.equals(DataTypes.NullType)) {
      return second;
    } else if (first instanceof NumericType && second instanceof NumericType) {
      return WHOLE.contains(first) && WHOLE.contains(second)
          ? DataTypes.LongType
          : DataTypes.DoubleType;
    } else if (first instanceof ArrayType one && second instanceof ArrayType other) {
      return DataTypes.createArrayType(common(one.elementType(), other.elementType()));
    } else if (first instanceof MapType one && second instanceof MapType other) {
      return DataTypes.createMapType(
          common(one.keyType(), other.keyType()), common(one.valueType(), other.valueType()));
    } else if (first instanceof StructType one && second instanceof StructType other) {
      Map<String, DataType> types = new LinkedHashMap<>();
      Stream.concat(Stream.of(one.fields()), Stream.of(other.fields()))
          .forEach(field -> types.merge(field.name(), field.dataType(), Casts::common));
      return struct(types);
    }
    return DataTypes.StringType;
  }

  /** With text wherever no file has a type, since Spark cannot write such columns. */
  public static DataType withoutNullType(DataType type) {
    if (type instanceof ArrayType array) {
      return DataTypes.createArrayType(withoutNullType(array.elementType()), array.containsNull());
    } else if (type instanceof MapType map) {
      return DataTypes.createMapType(
          withoutNullType(map.keyType()),
          withoutNullType(map.valueType()),
          map.valueContainsNull());
    } else if (type instanceof StructType struct) {
      return new StructType(
          Stream.of(struct.fields())
              .map(
                  field ->
                      new StructField(
                          field.name(),
                          withoutNullType(field.dataType()),
                          field.nullable(),
                          field.metadata()))
              .toArray(StructField[]::new));
    }
    return type.equals(DataTypes.NullType) ? DataTypes.StringType : type;
  }

  private static StructType struct(Map<String, DataType> types) {
    return DataTypes.createStructType(
        types.entrySet().stream()
            .map(field -> DataTypes.createStructField(field.getKey(), field.getValue(), true))
            .toList());
  }

  /** A value in a type that {@link #common} gave. */
  public static @Nullable Object cast(@Nullable Object value, DataType from, DataType to) {
    if (value == null || from == to || from.equals(to)) {
      return value;
    } else if (to instanceof NumericType) {
      Number number =
          value instanceof Decimal decimal ? decimal.toJavaBigDecimal() : (Number) value;
      return to.equals(DataTypes.LongType)
          ? (Object) number.longValue()
          : (Object) number.doubleValue();
    } else if (from instanceof ArrayType old && to instanceof ArrayType wide) {
      return elements((ArrayData) value, old.elementType(), wide.elementType());
    } else if (from instanceof MapType old && to instanceof MapType wide) {
      MapData map = (MapData) value;
      return new ArrayBasedMapData(
          elements(map.keyArray(), old.keyType(), wide.keyType()),
          elements(map.valueArray(), old.valueType(), wide.valueType()));
    } else if (from instanceof StructType old && to instanceof StructType wide) {
      @Nullable Object[] cells = new Object[wide.size()];
      for (int at = 0; at < old.size(); at++) {
        StructField field = old.fields()[at];
        int place = wide.fieldIndex(field.name());
        cells[place] =
            cast(
                ((InternalRow) value).get(at, field.dataType()),
                field.dataType(),
                wide.fields()[place].dataType());
      }
      return new GenericInternalRow(cells);
    }
    return text(value, from);
  }

  private static ArrayData elements(ArrayData values, DataType from, DataType to) {
    @Nullable Object[] cast = new Object[values.numElements()];
    for (int at = 0; at < cast.length; at++) {
      cast[at] = values.isNullAt(at) ? null : cast(values.get(at, from), from, to);
    }
    return new GenericArrayData(cast);
  }

  /** Any value of Spark's as text. */
  public static UTF8String text(Object value, DataType type) {
    Object shown = value;
    if (type.equals(DataTypes.DateType)) {
      shown = LocalDate.ofEpochDay((Integer) value);
    } else if (type.equals(DataTypes.TimestampType)) {
      shown = Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
    } else if (type.equals(DataTypes.TimestampNTZType)) {
      shown =
          LocalDateTime.ofInstant(
              Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS), ZoneOffset.UTC);
    } else if (value instanceof byte[] bytes) {
      shown = HexFormat.of().formatHex(bytes);
    }
    return shown instanceof UTF8String text ? text : UTF8String.fromString(shown.toString());
  }
}
