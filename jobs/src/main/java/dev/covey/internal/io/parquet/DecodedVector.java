package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.Meaning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The window of a {@link LeafDecoder} as one of Spark's columns: single values, lists of them, or a
 * struct of those. Numbers can also be copied out in bulk.
 */
public final class DecodedVector extends ColumnVector {
  private static final Map<DataType, PrimitiveTypeName> STORED_AS =
      Map.of(
          DataTypes.DoubleType, PrimitiveTypeName.DOUBLE,
          DataTypes.FloatType, PrimitiveTypeName.FLOAT,
          DataTypes.LongType, PrimitiveTypeName.INT64,
          DataTypes.IntegerType, PrimitiveTypeName.INT32,
          DataTypes.ShortType, PrimitiveTypeName.INT32,
          DataTypes.ByteType, PrimitiveTypeName.INT32,
          DataTypes.BooleanType, PrimitiveTypeName.BOOLEAN);

  private final LeafDecoder leaf;

  /** An entry that is defined to fewer levels is a null here. */
  private final int level;

  /** Whether it is indexed by entry, as the elements of lists are, and not by row. */
  private final boolean elements;

  private final List<DecodedVector> children;

  private DecodedVector(
      DataType type, LeafDecoder leaf, int level, boolean elements, List<DecodedVector> children) {
    super(type);
    this.leaf = leaf;
    this.level = level;
    this.elements = elements;
    this.children = children;
  }

  /** The vector of a field; null unless it holds numbers or text, alone or in lists and structs. */
  static @Nullable DecodedVector of(StoredField field, DataType declared, LeafMeanings meanings) {
    DataType type = declared instanceof UserDefinedType<?> custom ? custom.sqlType() : declared;
    if (type instanceof StructType struct) {
      return ofStruct(field, struct, meanings);
    }

    boolean list = type instanceof ArrayType;
    DataType valueType = type instanceof ArrayType array ? array.elementType() : type;
    StoredField stored = field.leaves().get(0);
    boolean usual =
        valueType.equals(DataTypes.StringType)
            ? meanings.of(stored) == Meaning.TEXT
            : STORED_AS.get(valueType) == stored.stored()
                || LeafMeanings.isHalf(stored) && valueType.equals(DataTypes.FloatType);
    if (!usual || stored.repetition() != (list ? 1 : 0)) {
      return null;
    }
    LeafDecoder leaf = new LeafDecoder(stored);
    DecodedVector values = new DecodedVector(valueType, leaf, stored.definition(), list, List.of());
    int ofList = stored.definition() - (stored.is(Type.Repetition.OPTIONAL) ? 2 : 1);
    return list ? new DecodedVector(type, leaf, ofList, false, List.of(values)) : values;
  }

  private static @Nullable DecodedVector ofStruct(
      StoredField group, StructType struct, LeafMeanings meanings) {
    List<DecodedVector> fields = new ArrayList<>();
    for (StoredField field : group.children()) {
      DecodedVector child = of(field, struct.fields()[fields.size()].dataType(), meanings);
      if (child == null) {
        return null;
      }
      fields.add(child);
    }
    return fields.isEmpty()
        ? null
        : new DecodedVector(struct, fields.get(0).leaf, group.definition(), false, fields);
  }

  List<LeafDecoder> leaves() {
    return type instanceof StructType
        ? children.stream().flatMap(child -> child.leaves().stream()).toList()
        : List.of(leaf);
  }

  /**
   * Copies {@code count} rows of numbers, each to {@code stride} places after the one before.
   *
   * @param length of every list; 0 for single values
   * @return false if something is null or of another length, or if the values are no numbers
   */
  public boolean copyRows(int first, int count, int length, double[] out, int at, int stride) {
    int from = leaf.entry(first);
    int width = Math.max(1, length);
    if (type instanceof StructType || type instanceof ArrayType != length > 0) {
      return false;
    }
    for (int row = 1; length > 0 && row <= count; row++) {
      if (leaf.entry(first + row) != from + row * length) {
        return false;
      }
    }
    for (int entry = from; leaf.hasGaps() && entry < from + count * width; entry++) {
      if (leaf.isBelow(entry, leaf.column.getMaxDefinitionLevel())) {
        return false;
      }
    }
    if (width == 1 || width == stride) {
      return copy(from, count * width, out, at, width == 1 ? stride : 1);
    }
    boolean copied = true;
    for (int row = 0; row < count; row++) {
      copied &= copy(from + row * width, width, out, at + row * stride, 1);
    }
    return copied;
  }

  private boolean copy(int from, int count, double[] out, int at, int step) {
    Object array = leaf.values.array();
    if (array instanceof double[] values) {
      for (int i = 0; i < count; i++) {
        out[at + i * step] = values[from + i];
      }
    } else if (array instanceof float[] values) {
      for (int i = 0; i < count; i++) {
        out[at + i * step] = values[from + i];
      }
    } else if (array instanceof long[] values) {
      for (int i = 0; i < count; i++) {
        out[at + i * step] = (double) values[from + i];
      }
    } else if (array instanceof int[] values) {
      for (int i = 0; i < count; i++) {
        out[at + i * step] = values[from + i];
      }
    }
    return !(array instanceof Object[]);
  }

  private int entry(int index) {
    return elements ? index : leaf.entry(index);
  }

  @Override
  public boolean isNullAt(int index) {
    return leaf.isBelow(entry(index), level);
  }

  @Override
  public boolean hasNull() {
    return leaf.hasGaps();
  }

  @Override
  public int numNulls() {
    throw new UnsupportedOperationException("Nulls are not counted");
  }

  @Override
  public boolean getBoolean(int index) {
    return getInt(index) != 0;
  }

  @Override
  public byte getByte(int index) {
    return (byte) getInt(index);
  }

  @Override
  public short getShort(int index) {
    return (short) getInt(index);
  }

  @Override
  public int getInt(int index) {
    return ((int[]) leaf.values.array())[entry(index)];
  }

  @Override
  public long getLong(int index) {
    return ((long[]) leaf.values.array())[entry(index)];
  }

  @Override
  public float getFloat(int index) {
    return ((float[]) leaf.values.array())[entry(index)];
  }

  @Override
  public double getDouble(int index) {
    return ((double[]) leaf.values.array())[entry(index)];
  }

  @Override
  public @Nullable UTF8String getUTF8String(int index) {
    return isNullAt(index) ? null : ((UTF8String[]) leaf.values.array())[entry(index)];
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    int from = leaf.entry(row);
    return isNullAt(row)
        ? null
        : new ColumnarArray(
            children.get(0), from, leaf.isBelow(from, level + 1) ? 0 : leaf.entry(row + 1) - from);
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    return children.get(ordinal);
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw notDecoded();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw notDecoded();
  }

  @Override
  public byte[] getBinary(int row) {
    throw notDecoded();
  }

  private IllegalStateException notDecoded() {
    return new IllegalStateException("The column holds " + type.simpleString());
  }

  @Override
  public void close() {
    // It holds nothing but arrays.
  }
}
