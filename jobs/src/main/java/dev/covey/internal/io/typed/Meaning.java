package dev.covey.internal.io.typed;

import dev.covey.core.internal.text.Phrases;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * How a stored value becomes one of Spark's. What Spark has no type for is spelled out as text,
 * without loss.
 *
 * @param spelled what such text stands for, such as "time"; otherwise empty
 * @param convert takes a boxed number, or an array of bytes
 */
public record Meaning(DataType type, String spelled, UnaryOperator<Object> convert) {
  public static final String SPELLED = "covey.spelled";
  public static final long NANOS = 1_000_000_000;
  public static final long MICROS = 1_000_000;
  public static final long MILLIS = 1_000;
  public static final Meaning TEXT =
      of(DataTypes.StringType, bytes -> UTF8String.fromBytes((byte[]) bytes));
  public static final Meaning UUIDS =
      spelled(
          "uuid",
          stored -> {
            ByteBuffer bytes = ByteBuffer.wrap((byte[]) stored);
            return new UUID(bytes.getLong(), bytes.getLong());
          });

  /** Months, days and milliseconds, as Parquet and Avro store them. */
  public static final Meaning INTERVALS =
      spelled(
          "interval",
          stored -> {
            ByteBuffer bytes = ByteBuffer.wrap((byte[]) stored).order(ByteOrder.LITTLE_ENDIAN);
            return interval(
                bytes.getInt(),
                bytes.getInt(),
                Duration.ofMillis(Integer.toUnsignedLong(bytes.getInt())));
          });

  public static Meaning of(DataType type, UnaryOperator<Object> convert) {
    return new Meaning(type, "", convert);
  }

  public static Meaning plain(DataType type) {
    return of(type, UnaryOperator.identity());
  }

  public static Meaning spelled(String what, Function<Object, Object> shown) {
    return new Meaning(
        DataTypes.StringType, what, value -> UTF8String.fromString(shown.apply(value).toString()));
  }

  /** Takes the stored bits, extended by their sign or not. */
  public static Meaning integer(int bits, boolean signed) {
    if (!signed && bits == Long.SIZE) {
      return decimal(20, 0, value -> new BigInteger(Long.toUnsignedString((Long) value)));
    }
    long mask = signed ? -1 : (1L << bits) - 1;
    return switch (signed ? bits : 2 * bits) {
      case Byte.SIZE -> of(DataTypes.ByteType, value -> (byte) whole(value));
      case Short.SIZE -> of(DataTypes.ShortType, value -> (short) (whole(value) & mask));
      case Integer.SIZE -> of(DataTypes.IntegerType, value -> (int) (whole(value) & mask));
      default -> of(DataTypes.LongType, value -> whole(value) & mask);
    };
  }

  /** Takes the unscaled value as a number, or as bytes with the highest first. */
  public static Meaning decimal(int precision, int scale) {
    return decimal(
        precision,
        scale,
        value ->
            value instanceof byte[] bytes
                ? new BigInteger(bytes)
                : BigInteger.valueOf(whole(value)));
  }

  private static Meaning decimal(int precision, int scale, Function<Object, BigInteger> unscaled) {
    if (precision > DecimalType.MAX_PRECISION() || scale < 0 || scale > precision) {
      return spelled("", value -> new BigDecimal(unscaled.apply(value), scale));
    }
    return of(
        DataTypes.createDecimalType(precision, scale),
        value -> Decimal.apply(new BigDecimal(unscaled.apply(value), scale), precision, scale));
  }

  /** Takes ticks since 1970, so many to a second. */
  public static Meaning timestamp(long perSecond, boolean utc) {
    if (perSecond == NANOS) {
      return spelled(
          "timestamp",
          value -> {
            Instant instant = Instant.ofEpochSecond(0, whole(value));
            return utc
                ? instant
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                    LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
          });
    }
    long factor = MICROS / perSecond;
    long most = Long.MAX_VALUE / factor;
    return of(
        utc ? DataTypes.TimestampType : DataTypes.TimestampNTZType,
        value -> Math.max(-most, Math.min(most, whole(value))) * factor);
  }

  /** Takes ticks since midnight. The end of the day is 24:00:00. */
  public static Meaning time(long perSecond) {
    return spelled(
        "time",
        value -> {
          Duration time = duration(whole(value), perSecond);
          String fraction =
              BigDecimal.valueOf(time.getNano(), 9)
                  .stripTrailingZeros()
                  .toPlainString()
                  .substring(1);
          return Phrases.format(
              "%02d:%02d:%02d%s",
              time.toHours(), time.toMinutesPart(), time.toSecondsPart(), fraction);
        });
  }

  public static Duration duration(long ticks, long perSecond) {
    return Duration.ofSeconds(ticks / perSecond, ticks % perSecond * (NANOS / perSecond));
  }

  /** In ISO 8601, such as P1M3DT2H. */
  public static String interval(int months, int days, Duration rest) {
    return Period.of(0, months, days) + (rest.isZero() ? "" : rest.toString().substring(1));
  }

  /** The value of IEEE 754's 16 bits. */
  public static float half(int bits) {
    int magnitude = bits & 0x7fff;
    // Moved into a float's places, the exponent lacks the difference of the two biases.
    float value =
        magnitude < 0x7c00
            ? Float.intBitsToFloat(magnitude << 13) * 0x1p112f
            : Float.intBitsToFloat(0x7f800000 | magnitude << 13);
    return (bits & 0x8000) == 0 ? value : -value;
  }

  private static long whole(Object value) {
    return ((Number) value).longValue();
  }

  /** A column of this meaning. */
  public StructField field(String name) {
    return field(name, type, spelled);
  }

  public static StructField field(String name, DataType type, String spelled) {
    MetadataBuilder notes = new MetadataBuilder();
    return new StructField(
        name, type, true, (spelled.isEmpty() ? notes : notes.putString(SPELLED, spelled)).build());
  }
}
