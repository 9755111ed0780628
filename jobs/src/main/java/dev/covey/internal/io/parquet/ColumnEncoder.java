package dev.covey.internal.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.xerial.snappy.Snappy;

/**
 * Collects one row group of a column as compressed pages. It takes integers, doubles, text and
 * lists of numbers, at a tenth of the cost of the library's record writer.
 */
public final class ColumnEncoder {
  private static final int PAGE_BYTES = 1 << 18;
  private static final int PAGE_ENTRIES = 1 << 16;

  private final Type type;
  private final ColumnDescriptor column;
  private final boolean list;
  private final Levels repetition = new Levels();
  private final Levels definition = new Levels();
  private final List<Page> pages = new ArrayList<>();

  /** The texts being added, which are nearly always a few words over and over. */
  private final Map<String, byte[]> texts = new HashMap<>();

  private ByteBuffer values = ByteBuffer.allocate(0);
  private Statistics<?> statistics;
  private int entries;

  private record Page(int entries, int size, BytesInput compressed, Statistics<?> statistics) {}

  /** An encoder for each field, under the type that Spark would give it. */
  public static List<ColumnEncoder> of(StructType schema) {
    return Arrays.stream(schema.fields()).map(ColumnEncoder::new).toList();
  }

  private ColumnEncoder(StructField field) {
    list = field.dataType() instanceof ArrayType;
    if (field.dataType() instanceof ArrayType array) {
      type = Types.optionalList().requiredElement(stored(array.elementType())).named(field.name());
    } else {
      type =
          Types.optional(stored(field.dataType()))
              .as(
                  field.dataType().equals(DataTypes.StringType)
                      ? LogicalTypeAnnotation.stringType()
                      : null)
              .named(field.name());
    }
    column = new MessageType("one", type).getColumns().get(0);

    statistics = Statistics.createStats(column.getPrimitiveType());
  }

  private static PrimitiveTypeName stored(DataType type) {
    if (type.equals(DataTypes.StringType)) {
      return PrimitiveTypeName.BINARY;
    }
    return type.equals(DataTypes.IntegerType) ? PrimitiveTypeName.INT32 : PrimitiveTypeName.DOUBLE;
  }

  Type type() {
    return type;
  }

  public void addNulls(int count) throws IOException {
    begin(count, 0, 0, 0);
  }

  /** Adds a row for each of the numbers in [from, to). */
  public void add(int[] numbers, int from, int to) throws IOException {
    begin(to - from, 1, 1, Integer.BYTES);
    put(numbers, from, to);
  }

  /** Adds a row for each of the numbers in [from, to), of which none may be NaN. */
  public void add(double[] numbers, int from, int to) throws IOException {
    begin(to - from, 1, 1, Double.BYTES);
    put(numbers, from, to);
  }

  public void add(String[] words, int from, int to) throws IOException {
    byte[][] spelled = new byte[to - from][];
    int longest = 0;
    for (int row = from; row < to; row++) {
      spelled[row - from] = texts.computeIfAbsent(words[row], ColumnEncoder::plain);
      longest = Math.max(longest, spelled[row - from].length);
    }
    begin(to - from, 1, 1, longest);
    int at = values.position();
    for (byte[] text : spelled) {
      System.arraycopy(text, 0, values.array(), at, text.length);
      at += text.length;
    }
    values.position(at);
    texts
        .values()
        .forEach(
            text ->
                statistics.updateStats(
                    Binary.fromConstantByteArray(
                        text, Integer.BYTES, text.length - Integer.BYTES)));
    texts.clear();
  }

  private static byte[] plain(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(Integer.BYTES + bytes.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(bytes.length)
        .put(bytes)
        .array();
  }

  /** Adds so many lists of one length, whose elements lie end to end. */
  public void addLists(double[] elements, int from, int rows, int length) throws IOException {
    begin(rows, length == 0 ? 1 : 2, length, Double.BYTES);
    put(elements, from, from + rows * length);
  }

  public void addLists(int[] elements, int from, int rows, int length) throws IOException {
    begin(rows, length == 0 ? 1 : 2, length, Integer.BYTES);
    put(elements, from, from + rows * length);
  }

  private void put(int[] numbers, int from, int to) {
    values.asIntBuffer().put(numbers, from, to - from);
    values.position(values.position() + (to - from) * Integer.BYTES);
    if (from < to) {
      int least = numbers[from];
      int greatest = least;
      for (int at = from; at < to; at++) {
        least = Math.min(least, numbers[at]);
        greatest = Math.max(greatest, numbers[at]);
      }
      statistics.updateStats(least);
      statistics.updateStats(greatest);
    }
  }

  private void put(double[] numbers, int from, int to) {
    values.asDoubleBuffer().put(numbers, from, to - from);
    values.position(values.position() + (to - from) * Double.BYTES);
    if (from < to) {
      double least = numbers[from];
      double greatest = least;
      for (int at = from; at < to; at++) {
        least = numbers[at] < least ? numbers[at] : least;
        greatest = numbers[at] > greatest ? numbers[at] : greatest;
      }
      // The format asks for the zero that takes in both.
      statistics.updateStats(least == 0 ? -0.0 : least);
      statistics.updateStats(greatest == 0 ? 0.0 : greatest);
    }
  }

  /** Writes the levels of some rows with so many values each, and makes room for those. */
  private void begin(int rows, int level, int length, int bytesEach) throws IOException {
    int bytes = Math.toIntExact((long) rows * length * bytesEach);
    if (values.remaining() < bytes || entries >= PAGE_ENTRIES) {
      endPage();
      if (values.capacity() < bytes) {
        values = ByteBuffer.allocate(Math.max(PAGE_BYTES, bytes)).order(ByteOrder.LITTLE_ENDIAN);
      }
    }
    int each = Math.max(1, length);
    statistics.incrementNumNulls(length == 0 ? rows : 0);
    for (int row = 0; list && row < rows; row++) {
      repetition.add(0, 1);
      repetition.add(1, each - 1);
    }
    definition.add(level, rows * each);
    entries += rows * each;
  }

  private void endPage() throws IOException {
    if (entries == 0) {
      return;
    }
    byte[] page =
        BytesInput.concat(
                list ? repetition.take() : BytesInput.empty(),
                definition.take(),
                BytesInput.from(values.array(), 0, values.position()))
            .toByteArray();
    pages.add(new Page(entries, page.length, BytesInput.from(Snappy.compress(page)), statistics));

    values.clear();
    statistics = Statistics.createStats(column.getPrimitiveType());
    entries = 0;
  }

  /** Writes what was added as a chunk of the open row group, and starts again. */
  @SuppressWarnings("deprecation") // Its successor adds page indexes, which copied columns lack.
  void flushTo(ParquetFileWriter writer) throws IOException {
    endPage();
    writer.startColumn(
        column, pages.stream().mapToLong(Page::entries).sum(), CompressionCodecName.SNAPPY);
    for (Page page : pages) {
      writer.writeDataPage(
          page.entries,
          page.size,
          page.compressed,
          page.statistics,
          Encoding.RLE,
          Encoding.RLE,
          Encoding.PLAIN);
    }
    writer.endColumn();
    pages.clear();
  }
}
