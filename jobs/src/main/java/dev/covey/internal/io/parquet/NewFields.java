package dev.covey.internal.io.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * The stored form of the columns that Covey writes itself, which is the one that Spark gives them.
 */
final class NewFields {
  private static final Map<DataType, PrimitiveTypeName> STORED =
      Map.of(
          DataTypes.StringType,
          PrimitiveTypeName.BINARY,
          DataTypes.IntegerType,
          PrimitiveTypeName.INT32,
          DataTypes.DateType,
          PrimitiveTypeName.INT32,
          DataTypes.LongType,
          PrimitiveTypeName.INT64);

  private NewFields() {}

  static StoredField of(StructField field) {
    List<Struct> elements =
        field.dataType() instanceof ArrayType array
            ? List.of(
                meaning(
                        StoredField.element(field.name(), Repetition.OPTIONAL),
                        ConvertedType.LIST,
                        LeafMeanings.LIST)
                    .set(StoredField.CHILDREN, 1),
                StoredField.element("list", Repetition.REPEATED).set(StoredField.CHILDREN, 1),
                leaf("element", Repetition.REQUIRED, array.elementType()))
            : List.of(leaf(field.name(), Repetition.OPTIONAL, field.dataType()));
    return StoredField.parse(elements.iterator(), 1).get(0);
  }

  private static Struct leaf(String name, Repetition how, DataType type) {
    Struct element =
        StoredField.element(name, how, STORED.getOrDefault(type, PrimitiveTypeName.DOUBLE));
    if (type.equals(DataTypes.StringType)) {
      return meaning(element, ConvertedType.UTF8, LeafMeanings.STRING);
    }
    return type.equals(DataTypes.DateType)
        ? meaning(element, ConvertedType.DATE, LeafMeanings.DATE)
        : element;
  }

  private static Struct meaning(Struct element, ConvertedType converted, int logical) {
    return element
        .set(StoredField.CONVERTED, converted.getValue())
        .set(StoredField.LOGICAL, new Struct().set(logical, new Struct()));
  }

  /** An Integer, a Long or a String in the plain encoding. */
  static byte[] plain(Object value) {
    if (value instanceof String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes).array();
    }
    return (value instanceof Long wide
            ? room(Long.BYTES).putLong(wide)
            : room(Integer.BYTES).putInt((Integer) value))
        .array();
  }

  private static ByteBuffer room(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
