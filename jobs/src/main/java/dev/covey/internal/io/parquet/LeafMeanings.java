package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.Meaning;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.LongUnaryOperator;
import org.apache.parquet.format.ConvertedType;
import org.apache.spark.sql.catalyst.util.RebaseDateTime;
import org.apache.spark.sql.types.DataTypes;

/**
 * What the values of a file's primitive columns stand for.
 *
 * @param keys the footer's, by which Spark says in which calendar it wrote
 */
record LeafMeanings(Map<String, String> keys, boolean binaryAsText) implements Serializable {
  // The members of the union LogicalType.
  static final int STRING = 1;
  static final int MAP = 2;
  static final int LIST = 3;
  static final int DATE = 6;
  private static final int ENUM = 4;
  private static final int DECIMAL = 5;
  private static final int TIME = 7;
  private static final int TIMESTAMP = 8;
  private static final int INTEGER = 10;
  private static final int ALWAYS_NULL = 11;
  private static final int JSON = 12;
  private static final int UUID_TYPE = 14;
  private static final int FLOAT16 = 15;

  private static final long[] TICKS_BY_UNIT = {0, Meaning.MILLIS, Meaning.MICROS, Meaning.NANOS};
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long MICROS_PER_DAY = 86_400 * Meaning.MICROS;

  static boolean isHalf(StoredField leaf) {
    return leaf.element().struct(StoredField.LOGICAL).chosen() == FLOAT16;
  }

  Meaning of(StoredField leaf) {
    ConvertedType converted = leaf.converted();
    Struct logical = leaf.element().struct(StoredField.LOGICAL);
    Struct details = logical.struct(logical.chosen());
    // The library marks intervals as always null.
    return switch (converted == ConvertedType.INTERVAL ? 0 : logical.chosen()) {
      case STRING, ENUM, JSON -> Meaning.TEXT;
      case DECIMAL -> Meaning.decimal(details.integer(2), details.integer(1));
      case DATE -> date();
      case TIME -> Meaning.time(TICKS_BY_UNIT[details.struct(2).chosen()]);
      case TIMESTAMP -> timestamp(TICKS_BY_UNIT[details.struct(2).chosen()], details.flag(1));
      case INTEGER -> Meaning.integer(details.integer(1), details.flag(2));
      case ALWAYS_NULL -> Meaning.plain(DataTypes.NullType);
      case UUID_TYPE -> Meaning.UUIDS;
      case FLOAT16 ->
          Meaning.of(DataTypes.FloatType, bytes -> Meaning.half(littleEndian(bytes).getShort()));
      default -> converted == null ? bare(leaf) : ofConverted(converted, leaf);
    };
  }

  private Meaning ofConverted(ConvertedType converted, StoredField leaf) {
    return switch (converted) {
      case UTF8, ENUM, JSON -> Meaning.TEXT;
      case DECIMAL ->
          Meaning.decimal(
              leaf.element().integer(StoredField.PRECISION),
              leaf.element().integer(StoredField.SCALE));
      case DATE -> date();
      case TIME_MILLIS -> Meaning.time(Meaning.MILLIS);
      case TIME_MICROS -> Meaning.time(Meaning.MICROS);
      case TIMESTAMP_MILLIS -> timestamp(Meaning.MILLIS, true);
      case TIMESTAMP_MICROS -> timestamp(Meaning.MICROS, true);
      case INT_8, INT_16, INT_32, INT_64, UINT_8, UINT_16, UINT_32, UINT_64 ->
          Meaning.integer(
              Integer.parseInt(converted.name().replaceFirst(".*_", "")),
              converted.name().startsWith("INT"));
      case INTERVAL -> Meaning.INTERVALS;
      default -> bare(leaf);
    };
  }

  private Meaning bare(StoredField leaf) {
    return switch (leaf.stored()) {
      case BOOLEAN -> Meaning.plain(DataTypes.BooleanType);
      case INT32 -> Meaning.plain(DataTypes.IntegerType);
      case INT64 -> Meaning.plain(DataTypes.LongType);
      case FLOAT -> Meaning.plain(DataTypes.FloatType);
      case DOUBLE -> Meaning.plain(DataTypes.DoubleType);
      case INT96 -> {
        LongUnaryOperator calendar = calendar("legacyINT96", "3.1");
        yield Meaning.of(
            DataTypes.TimestampType,
            stored -> {
              ByteBuffer bytes = littleEndian(stored);
              return calendar.applyAsLong(
                  bytes.getLong() / 1000 + (bytes.getInt() - JULIAN_DAY_OF_1970) * MICROS_PER_DAY);
            });
      }
      case BINARY -> binaryAsText ? Meaning.TEXT : Meaning.plain(DataTypes.BinaryType);
      case FIXED_LEN_BYTE_ARRAY -> Meaning.plain(DataTypes.BinaryType);
    };
  }

  private Meaning date() {
    return isJulian("legacyDateTime", "3.0")
        ? Meaning.of(
            DataTypes.DateType, days -> RebaseDateTime.rebaseJulianToGregorianDays((Integer) days))
        : Meaning.plain(DataTypes.DateType);
  }

  private Meaning timestamp(long perSecond, boolean utc) {
    Meaning modern = Meaning.timestamp(perSecond, utc);
    if (!modern.type().equals(DataTypes.TimestampType)) {
      return modern;
    }
    LongUnaryOperator calendar = calendar("legacyDateTime", "3.0");
    return Meaning.of(
        modern.type(), ticks -> calendar.applyAsLong((Long) modern.convert().apply(ticks)));
  }

  private LongUnaryOperator calendar(String mark, String firstModern) {
    String zone = keys.getOrDefault(FooterKeys.SPARK + "timeZone", TimeZone.getDefault().getID());
    return isJulian(mark, firstModern)
        ? micros -> RebaseDateTime.rebaseJulianToGregorianMicros(zone, micros)
        : LongUnaryOperator.identity();
  }

  private boolean isJulian(String mark, String firstModern) {
    return keys.containsKey(FooterKeys.SPARK + mark)
        || keys.getOrDefault(FooterKeys.SPARK + "version", firstModern).compareTo(firstModern) < 0;
  }

  private static ByteBuffer littleEndian(Object bytes) {
    return ByteBuffer.wrap((byte[]) bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
