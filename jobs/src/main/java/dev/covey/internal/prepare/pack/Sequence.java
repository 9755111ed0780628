package dev.covey.internal.prepare.pack;

import dev.covey.internal.prepare.columns.ColumnShape;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * One cell of an array or Vector column, or a list written as text. It is good only until the next
 * row is read.
 *
 * @param indices null if the values are dense
 */
record Sequence(int length, ArrayData values, int @Nullable [] indices) {

  /** Null if the cell is, or holds no sequence. */
  static @Nullable Sequence at(InternalRow row, int column, ColumnShape shape) {
    if (row.isNullAt(column)) {
      return null;
    }
    if (!shape.sequence()) {
      return ListText.parse(row.getUTF8String(column));
    }
    ColumnShape.VectorParts parts = shape.parts();
    if (parts == null) {
      ArrayData values = row.getArray(column);
      return new Sequence(values.numElements(), values, null);
    }
    StructField[] fields = parts.struct().fields();
    InternalRow vector = row.getStruct(column, fields.length);
    if (vector.isNullAt(parts.values())) {
      return null;
    }
    ArrayData values = vector.getArray(parts.values());
    if (parts.indices() < 0 || parts.size() < 0 || vector.isNullAt(parts.indices())) {
      return new Sequence(values.numElements(), values, null);
    }
    if (!(vector.get(parts.size(), fields[parts.size()].dataType()) instanceof Number size)
        || !(fields[parts.indices()].dataType() instanceof ArrayType indexType)) {
      return null;
    }
    return new Sequence(
        narrow(size), values, indices(vector.getArray(parts.indices()), indexType.elementType()));
  }

  private static int[] indices(ArrayData stored, DataType type) {
    if (type.equals(DataTypes.IntegerType)) {
      return stored.toIntArray();
    }
    int[] indices = new int[stored.numElements()];
    Arrays.setAll(indices, i -> stored.get(i, type) instanceof Number index ? narrow(index) : -1);
    return indices;
  }

  private static int narrow(Number number) {
    return (int) Math.max(-1, Math.min(Integer.MAX_VALUE, number.longValue()));
  }
}
