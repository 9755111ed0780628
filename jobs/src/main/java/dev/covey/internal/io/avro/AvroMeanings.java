package dev.covey.internal.io.avro;

import dev.covey.internal.io.typed.Casts;
import dev.covey.internal.io.typed.Meaning;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.IndexedRecord;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What the values of Avro's generic reader stand for. */
final class AvroMeanings {
  private static final int DEEPEST = 64;
  private static final Meaning AS_JSON =
      Meaning.spelled(
          "union",
          value -> value instanceof CharSequence ? value : GenericData.get().toString(value));

  private AvroMeanings() {}

  static List<Meaning> ofFields(Schema record) {
    return ofFields(record, List.of());
  }

  private static List<Meaning> ofFields(Schema record, List<String> around) {
    List<String> inside = Stream.concat(around.stream(), Stream.of(record.getFullName())).toList();
    return record.getFields().stream().map(field -> of(field.schema(), inside)).toList();
  }

  static @Nullable Object convert(Meaning meaning, @Nullable Object value) {
    return value == null ? null : meaning.convert().apply(value);
  }

  /** Takes the names of the records that it lies in, since a record may hold its like. */
  private static Meaning of(Schema schema, List<String> around) {
    return switch (schema.getType()) {
      case NULL -> Meaning.plain(DataTypes.NullType);
      case BOOLEAN -> Meaning.plain(DataTypes.BooleanType);
      case FLOAT -> Meaning.plain(DataTypes.FloatType);
      case DOUBLE -> Meaning.plain(DataTypes.DoubleType);
      case INT, LONG -> whole(schema);
      case STRING, ENUM -> Meaning.spelled("", value -> value);
      case BYTES, FIXED -> {
        Meaning meaning = ofBytes(schema);
        yield new Meaning(
            meaning.type(), meaning.spelled(), value -> meaning.convert().apply(bytes(value)));
      }
      case ARRAY -> {
        Meaning element = of(schema.getElementType(), around);
        yield new Meaning(
            DataTypes.createArrayType(element.type()),
            element.spelled(),
            list -> array((Collection<?>) list, element));
      }
      case MAP -> {
        Meaning value = of(schema.getValueType(), around);
        yield Meaning.of(
            DataTypes.createMapType(DataTypes.StringType, value.type()),
            map ->
                new ArrayBasedMapData(
                    array(((Map<?, ?>) map).keySet(), AS_JSON),
                    array(((Map<?, ?>) map).values(), value)));
      }
      case RECORD ->
          around.contains(schema.getFullName()) || around.size() > DEEPEST
              ? AS_JSON
              : struct(schema, ofFields(schema, around));
      case UNION ->
          union(
              schema.getTypes().stream()
                  .filter(branch -> branch.getType() != Schema.Type.NULL)
                  .map(branch -> of(branch, around))
                  .toList());
    };
  }

  private static Meaning union(List<Meaning> branches) {
    if (branches.size() == 1) {
      return branches.get(0);
    }
    Set<DataType> numbers =
        Set.of(
            DataTypes.IntegerType, DataTypes.LongType, DataTypes.FloatType, DataTypes.DoubleType);
    if (branches.isEmpty() || !branches.stream().map(Meaning::type).allMatch(numbers::contains)) {
      return AS_JSON;
    }
    DataType common = branches.stream().map(Meaning::type).reduce(Casts::common).orElseThrow();
    return Meaning.of(
        common, value -> Objects.requireNonNull(Casts.cast(value, DataTypes.IntegerType, common)));
  }

  private static Meaning struct(Schema record, List<Meaning> fields) {
    return Meaning.of(
        new StructType(fields(record, fields).toArray(StructField[]::new)),
        value -> {
          @Nullable Object[] cells = new Object[fields.size()];
          Arrays.setAll(cells, at -> convert(fields.get(at), ((IndexedRecord) value).get(at)));
          return new GenericInternalRow(cells);
        });
  }

  static List<StructField> fields(Schema record, List<Meaning> meanings) {
    return record.getFields().stream()
        .map(field -> meanings.get(field.pos()).field(field.name()))
        .toList();
  }

  private static ArrayData array(Collection<?> values, Meaning element) {
    return new GenericArrayData(values.stream().map(value -> convert(element, value)).toArray());
  }

  private static Meaning whole(Schema schema) {
    String logical = logical(schema);
    long perSecond =
        logical.endsWith("millis")
            ? Meaning.MILLIS
            : logical.endsWith("micros") ? Meaning.MICROS : Meaning.NANOS;
    if (logical.matches("(local-)?timestamp-(millis|micros|nanos)")) {
      return Meaning.timestamp(perSecond, !logical.startsWith("local"));
    } else if (logical.matches("time-(millis|micros)")) {
      return Meaning.time(perSecond);
    } else if (schema.getType() == Schema.Type.LONG) {
      return Meaning.plain(DataTypes.LongType);
    }
    return Meaning.plain(logical.equals("date") ? DataTypes.DateType : DataTypes.IntegerType);
  }

  private static Meaning ofBytes(Schema schema) {
    return switch (logical(schema)) {
      case "decimal" -> Meaning.decimal(property(schema, "precision"), property(schema, "scale"));
      case "uuid" -> Meaning.UUIDS;
      case "duration" -> Meaning.INTERVALS;
      default -> Meaning.plain(DataTypes.BinaryType);
    };
  }

  private static String logical(Schema schema) {
    return Objects.toString(schema.getProp("logicalType"), "");
  }

  private static int property(Schema schema, String name) {
    return schema.getObjectProp(name) instanceof Number number ? number.intValue() : 0;
  }

  private static byte[] bytes(Object value) {
    if (value instanceof GenericFixed fixed) {
      return fixed.bytes().clone();
    }
    byte[] bytes = new byte[((ByteBuffer) value).remaining()];
    ((ByteBuffer) value).duplicate().get(bytes);
    return bytes;
  }
}
