package dev.covey.internal.io.arrow;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The arrays that are added to a record batch. */
final class NewArrays {
  /** For each array, its length and its nulls. */
  final LongStream.Builder nodes = LongStream.builder();

  final List<byte[]> buffers = new ArrayList<>();

  /** Takes the cells that {@link Additions#cells} gives. */
  void add(DataType type, List<@Nullable Object> cells) {
    BitSet valid = new BitSet();
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    ByteBuffer offsets = room((cells.size() + 1) * Integer.BYTES).putInt(0);
    boolean list = type instanceof ArrayType;
    int width = type instanceof ArrayType array ? array.elementType().defaultSize() : 1;
    boolean varying = list || type.equals(DataTypes.StringType);
    for (int row = 0; row < cells.size(); row++) {
      Object cell = cells.get(row);
      valid.set(row, cell != null);
      values.writeBytes(cell == null ? new byte[varying ? 0 : type.defaultSize()] : bytes(cell));
      offsets.putInt(values.size() / width);
    }
    int nulls = cells.size() - valid.cardinality();
    nodes.add(cells.size()).add(nulls);
    buffers.add(
        Arrays.copyOf(
            valid.toByteArray(), nulls == 0 ? 0 : (cells.size() + Byte.SIZE - 1) / Byte.SIZE));
    if (varying) {
      buffers.add(offsets.array());
    }
    if (list) {
      nodes.add(values.size() / width).add(0);
      buffers.add(new byte[0]);
    }
    buffers.add(values.toByteArray());
  }

  private static byte[] bytes(Object cell) {
    if (cell instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    } else if (cell instanceof double[] list) {
      ByteBuffer bytes = room(list.length * Double.BYTES);
      bytes.asDoubleBuffer().put(list);
      return bytes.array();
    } else if (cell instanceof int[] list) {
      ByteBuffer bytes = room(list.length * Integer.BYTES);
      bytes.asIntBuffer().put(list);
      return bytes.array();
    } else if (cell instanceof Integer number) {
      return room(Integer.BYTES).putInt(number).array();
    }
    return room(Long.BYTES)
        .putLong(cell instanceof Double number ? Double.doubleToLongBits(number) : (Long) cell)
        .array();
  }

  private static ByteBuffer room(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
