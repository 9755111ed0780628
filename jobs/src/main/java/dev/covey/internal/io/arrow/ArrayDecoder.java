package dev.covey.internal.io.arrow;

import dev.covey.internal.io.typed.Casts;
import dev.covey.internal.io.typed.Meaning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** Turns the arrays of record batches into Spark's values, by the layouts of Arrow's format. */
final class ArrayDecoder {
  private static final int VIEW_BYTES = 16;
  private static final int MOST_BYTES_IN_A_VIEW = 12;

  private final ArrowFile file;

  /** By dictionary, the messages that hold now: the first and its additions. */
  private final Map<Long, List<Message>> dictionaries = new HashMap<>();

  private final Map<Long, List<Cells>> decoded = new HashMap<>();

  /** An array. */
  record Cells(int length, IntFunction<@Nullable Object> values) {
    @Nullable Object get(int index) {
      return values.apply(Objects.checkIndex(index, length));
    }

    ArrayData range(int from, int to) {
      Objects.checkFromToIndex(from, to, length);
      @Nullable Object[] elements = new Object[to - from];
      Arrays.setAll(elements, at -> values.apply(from + at));
      return new GenericArrayData(elements);
    }
  }

  ArrayDecoder(ArrowFile file) {
    this.file = file;
  }

  void addDictionary(Message message) {
    long id = message.header().int64(0);
    if (message.header().int8(2) == 0) {
      dictionaries.remove(id);
    }
    dictionaries.computeIfAbsent(id, first -> new ArrayList<>()).add(message);
    decoded.remove(id);
  }

  Cells read(ArrowField field, Buffers source) throws IOException {
    return read(field, source, field.table().has(ArrowField.DICTIONARY));
  }

  private Cells read(ArrowField field, Buffers source, boolean coded) throws IOException {
    int length = source.nextArray();
    List<ByteBuffer> buffers = new ArrayList<>();
    for (int left = source.count(field, coded); left > 0; left--) {
      buffers.add(source.next());
    }
    List<Cells> children = new ArrayList<>();
    for (ArrowField child : coded ? List.<ArrowField>of() : field.children()) {
      children.add(read(child, source));
    }
    IntFunction<@Nullable Object> values =
        coded ? lookUp(field, buffers.get(1)) : values(field, buffers, children);
    if (buffers.isEmpty()
        || !buffers.get(0).hasRemaining()
        || (!coded && field.kind() == ArrowType.UNION)) {
      return new Cells(length, values);
    }
    ByteBuffer valid = buffers.get(0);
    return new Cells(length, index -> bit(valid, index) ? values.apply(index) : null);
  }

  private IntFunction<@Nullable Object> lookUp(ArrowField field, ByteBuffer codes)
      throws IOException {
    Flat encoding = field.table().table(ArrowField.DICTIONARY);
    int width = (encoding.has(1) ? encoding.table(1).int32(0, 0) : Integer.SIZE) / Byte.SIZE;
    long id = encoding.int64(0);
    List<Cells> pieces = decoded.getOrDefault(id, new ArrayList<>());
    List<Message> messages = dictionaries.getOrDefault(id, List.of());
    while (pieces.size() < messages.size()) {
      pieces.add(read(field, new Buffers(file, messages.get(pieces.size())), false));
    }
    decoded.put(id, pieces);
    return index -> {
      int code =
          Math.toIntExact(number(codes, index, width) & -1L >>> (Long.SIZE - width * Byte.SIZE));
      int piece = 0;
      for (; code >= pieces.get(piece).length; piece++) {
        code -= pieces.get(piece).length;
      }
      return pieces.get(piece).get(code);
    };
  }

  private static IntFunction<@Nullable Object> values(
      ArrowField field, List<ByteBuffer> buffers, List<Cells> children) {
    int width =
        switch (field.kind()) {
          case LARGE_LIST, LARGE_LIST_VIEW, LARGE_BINARY, LARGE_TEXT -> Long.BYTES;
          default -> Integer.BYTES;
        };
    IntUnaryOperator offset = index -> Math.toIntExact(number(buffers.get(1), index, width));
    return switch (field.kind()) {
      case NONE, NULL -> index -> null;
      case STRUCT ->
          index ->
              new GenericInternalRow(children.stream().map(child -> child.get(index)).toArray());
      case LIST, LARGE_LIST ->
          index -> children.get(0).range(offset.applyAsInt(index), offset.applyAsInt(index + 1));
      case LIST_VIEW, LARGE_LIST_VIEW ->
          index ->
              children
                  .get(0)
                  .range(
                      offset.applyAsInt(index),
                      offset.applyAsInt(index) + (int) number(buffers.get(2), index, width));
      case FIXED_LIST -> {
        int size = field.details().int32(0, 0);
        yield index -> children.get(0).range(index * size, (index + 1) * size);
      }
      case MAP ->
          index ->
              map(
                  children
                      .get(0)
                      .range(offset.applyAsInt(index), offset.applyAsInt(index + 1))
                      .array());
      case RUNS -> runs(children.get(0), children.get(1));
      case UNION -> union(field, buffers, children);
      default -> {
        IntFunction<Object> stored = stored(field, buffers, offset);
        Meaning meaning = field.meaning();
        yield index -> meaning.convert().apply(stored.apply(index));
      }
    };
  }

  private static IntFunction<Object> stored(
      ArrowField field, List<ByteBuffer> buffers, IntUnaryOperator offset) {
    ByteBuffer values = buffers.get(1);
    int width = field.width();
    return switch (field.kind()) {
      case BOOLEAN -> index -> bit(values, index);
      case BINARY, TEXT, LARGE_BINARY, LARGE_TEXT ->
          index ->
              bytes(
                  buffers.get(2),
                  offset.applyAsInt(index),
                  offset.applyAsInt(index + 1) - offset.applyAsInt(index));
      case BINARY_VIEW, TEXT_VIEW ->
          index -> {
            int at = index * VIEW_BYTES;
            int length = values.getInt(at);
            return length <= MOST_BYTES_IN_A_VIEW
                ? bytes(values, at + Integer.BYTES, length)
                : bytes(
                    buffers.get(2 + values.getInt(at + 2 * Integer.BYTES)),
                    values.getInt(at + 3 * Integer.BYTES),
                    length);
          };
      case FIXED_BINARY, INTERVAL -> index -> bytes(values, index * width, width);
      case DECIMAL ->
          index -> {
            byte[] digits = bytes(values, index * width, width);
            ArrayUtils.reverse(digits);
            return digits;
          };
      default -> index -> number(values, index, width);
    };
  }

  private static Object map(Object[] entries) {
    IntFunction<ArrayData> column =
        at ->
            new GenericArrayData(
                Stream.of(entries)
                    .map(entry -> ((GenericInternalRow) entry).values()[at])
                    .toArray());
    return new ArrayBasedMapData(column.apply(0), column.apply(1));
  }

  private static IntFunction<@Nullable Object> runs(Cells ends, Cells values) {
    long[] after =
        IntStream.range(0, ends.length)
            .mapToLong(run -> ((Number) Objects.requireNonNull(ends.get(run))).longValue())
            .toArray();
    return index -> values.get(Math.abs(Arrays.binarySearch(after, index) + 1));
  }

  private static IntFunction<@Nullable Object> union(
      ArrowField field, List<ByteBuffer> buffers, List<Cells> children) {
    IntBuffer named = field.details().vector(1, Integer.BYTES).asIntBuffer();
    List<Integer> ids =
        IntStream.range(0, children.size())
            .mapToObj(child -> named.hasRemaining() ? named.get(child) : child)
            .toList();
    List<DataType> types =
        field.children().stream().map(child -> child.field().dataType()).toList();
    return index -> {
      int child = ids.indexOf((int) buffers.get(0).get(index));
      Object value =
          children
              .get(child)
              .get(buffers.size() == 1 ? index : buffers.get(1).getInt(index * Integer.BYTES));
      return value == null ? null : Casts.text(value, types.get(child));
    };
  }

  private static boolean bit(ByteBuffer bits, int index) {
    return (bits.get(index / Byte.SIZE) >> index % Byte.SIZE & 1) != 0;
  }

  private static long number(ByteBuffer values, int index, int width) {
    return switch (width) {
      case Byte.BYTES -> values.get(index);
      case Short.BYTES -> values.getShort(index * width);
      case Integer.BYTES -> values.getInt(index * width);
      default -> values.getLong(index * width);
    };
  }

  private static byte[] bytes(ByteBuffer values, int from, int length) {
    Objects.checkFromIndexSize(from, length, values.limit());
    byte[] bytes = new byte[length];
    values.get(from, bytes);
    return bytes;
  }
}
