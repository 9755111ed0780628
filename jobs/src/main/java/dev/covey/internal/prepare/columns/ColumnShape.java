package dev.covey.internal.prepare.columns;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/**
 * How the values of a column that could be a feature are stored.
 *
 * @param valueType of the column, or of its elements
 * @param parts for a Vector, its struct; otherwise null
 */
public record ColumnShape(
    Storage storage, DataType valueType, boolean sequence, @Nullable VectorParts parts)
    implements Serializable {

  /**
   * Where a Vector's parts are in its struct. JSON and ORC keep the struct but not the name of the
   * type, and JSON reorders and widens the parts.
   */
  public record VectorParts(StructType struct, int size, int indices, int values)
      implements Serializable {}

  /** Null if no feature can be made of this type. */
  static @Nullable ColumnShape of(DataType declared) {
    DataType type = declared instanceof UserDefinedType<?> custom ? custom.sqlType() : declared;
    VectorParts parts = null;
    if (type instanceof StructType struct) {
      List<String> names = List.of(struct.fieldNames());
      if (!names.containsAll(List.of("type", "values"))
          || !Set.of("type", "size", "indices", "values").containsAll(names)) {
        return null;
      }
      parts =
          new VectorParts(
              struct, names.indexOf("size"), names.indexOf("indices"), names.indexOf("values"));
      type = struct.fields()[parts.values].dataType();
      if (!(type instanceof ArrayType)) {
        return null;
      }
    }
    DataType valueType = type instanceof ArrayType array ? array.elementType() : type;
    Storage storage = Storage.of(valueType);
    return storage == null
        ? null
        : new ColumnShape(storage, valueType, type instanceof ArrayType, parts);
  }

  public boolean isText() {
    return storage == Storage.TEXT;
  }
}
