package dev.covey.internal.io.arrow;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.typed.Meaning;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A {@code Field} of a schema, and what its values mean. The numbers of fields are Schema.fbs's.
 */
record ArrowField(Flat table) {
  static final int NAME = 0;
  static final int NULLABLE = 1;
  static final int KIND = 2;
  static final int DETAILS = 3;
  static final int DICTIONARY = 4;
  static final int CHILDREN = 5;
  static final int NOTES = 6;

  private static final long[] TICKS_BY_UNIT = {1, Meaning.MILLIS, Meaning.MICROS, Meaning.NANOS};
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int DEEPEST = 64;

  String name() {
    return table.text(NAME);
  }

  ArrowType kind() {
    int number = table.int8(KIND);
    if (number >= ArrowType.values().length) {
      throw new InvalidInputException(
          "The column '"
              + name()
              + "' has a type of Arrow that is newer than this Covey. Write the table as Parquet.");
    }
    return ArrowType.values()[number];
  }

  Flat details() {
    return table.table(DETAILS);
  }

  List<ArrowField> children() {
    return table.tables(CHILDREN).stream().map(ArrowField::new).toList();
  }

  StructField field() {
    return field(0);
  }

  private StructField field(int depth) {
    if (depth > DEEPEST) {
      throw new IllegalStateException(
          "its schema nests more than " + DEEPEST + " levels deep, which is the limit");
    }
    StructField[] children =
        children().stream().map(child -> child.field(depth + 1)).toArray(StructField[]::new);
    return switch (kind()) {
      case LIST, LARGE_LIST, FIXED_LIST, LIST_VIEW, LARGE_LIST_VIEW ->
          new StructField(
              name(),
              DataTypes.createArrayType(children[0].dataType()),
              true,
              children[0].metadata());
      case RUNS -> new StructField(name(), children[1].dataType(), true, children[1].metadata());
      case STRUCT -> Meaning.field(name(), new StructType(children), "");
      case MAP -> {
        StructField[] pair = ((StructType) children[0].dataType()).fields();
        yield Meaning.field(
            name(), DataTypes.createMapType(pair[0].dataType(), pair[1].dataType()), "");
      }
      case UNION -> Meaning.field(name(), DataTypes.StringType, "union");
      default -> meaning().field(name());
    };
  }

  /** The bytes of each value, for the types that have a fixed number of them. */
  int width() {
    return switch (kind()) {
      case INT -> details().int32(0, 0) / Byte.SIZE;
      case FLOAT -> Short.BYTES << unit(0);
      case DECIMAL -> details().int32(2, 128) / Byte.SIZE;
      case DATE -> Integer.BYTES << unit(1);
      case TIME -> details().int32(1, Integer.SIZE) / Byte.SIZE;
      case INTERVAL -> Integer.BYTES << unit(0);
      case FIXED_BINARY -> details().int32(0, 0);
      default -> Long.BYTES;
    };
  }

  /** Numbers of up to eight bytes come as a Long of their bits, and all else as bytes. */
  Meaning meaning() {
    return switch (kind()) {
      case INT -> Meaning.integer(details().int32(0, 0), details().int8(1) != 0);
      case FLOAT ->
          switch (width()) {
            case Short.BYTES ->
                Meaning.of(DataTypes.FloatType, bits -> Meaning.half(((Long) bits).intValue()));
            case Float.BYTES ->
                Meaning.of(
                    DataTypes.FloatType, bits -> Float.intBitsToFloat(((Long) bits).intValue()));
            default ->
                Meaning.of(DataTypes.DoubleType, bits -> Double.longBitsToDouble((Long) bits));
          };
      case BOOLEAN -> Meaning.plain(DataTypes.BooleanType);
      case DECIMAL -> Meaning.decimal(details().int32(0, 0), details().int32(1, 0));
      case DATE -> {
        long perDay = unit(1) == 0 ? 1 : MILLIS_PER_DAY;
        yield Meaning.of(DataTypes.DateType, ticks -> (int) Math.floorDiv((Long) ticks, perDay));
      }
      case TIME -> Meaning.time(TICKS_BY_UNIT[unit(1)]);
      case TIMESTAMP -> Meaning.timestamp(TICKS_BY_UNIT[unit(0)], !details().text(1).isEmpty());
      case DURATION -> {
        long perSecond = TICKS_BY_UNIT[unit(1)];
        yield Meaning.spelled("duration", ticks -> Meaning.duration((Long) ticks, perSecond));
      }
      case INTERVAL ->
          Meaning.spelled(
              "interval",
              stored -> interval(ByteBuffer.wrap((byte[]) stored).order(ByteOrder.LITTLE_ENDIAN)));
      case TEXT, LARGE_TEXT, TEXT_VIEW -> Meaning.TEXT;
      case BINARY, LARGE_BINARY, BINARY_VIEW -> Meaning.plain(DataTypes.BinaryType);
      case FIXED_BINARY ->
          table.tables(NOTES).stream().anyMatch(note -> note.text(1).equals("arrow.uuid"))
              ? Meaning.UUIDS
              : Meaning.plain(DataTypes.BinaryType);
      default -> Meaning.plain(DataTypes.NullType);
    };
  }

  private int unit(int otherwise) {
    return details().int16(0, otherwise);
  }

  private static String interval(ByteBuffer bytes) {
    return switch (bytes.remaining()) {
      case Integer.BYTES -> Meaning.interval(bytes.getInt(), 0, Duration.ZERO);
      case Long.BYTES -> Meaning.interval(0, bytes.getInt(), Duration.ofMillis(bytes.getInt()));
      default ->
          Meaning.interval(bytes.getInt(), bytes.getInt(), Duration.ofNanos(bytes.getLong()));
    };
  }
}
