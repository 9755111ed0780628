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
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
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
  private final RunLengthBitPackingHybridEncoder repetition;
  private final RunLengthBitPackingHybridEncoder definition;
  private final List<Page> pages = new ArrayList<>();

  /** The texts in the open page, which are nearly always a few words over and over. */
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
    repetition = levels(1);
    definition = levels(column.getMaxDefinitionLevel());
    statistics = Statistics.createStats(column.getPrimitiveType());
  }

  private static PrimitiveTypeName stored(DataType type) {
    if (type.equals(DataTypes.StringType)) {
      return PrimitiveTypeName.BINARY;
    }
    return type.equals(DataTypes.IntegerType) ? PrimitiveTypeName.INT32 : PrimitiveTypeName.DOUBLE;
  }

  private static RunLengthBitPackingHybridEncoder levels(int most) {
    return new RunLengthBitPackingHybridEncoder(
        BytesUtils.getWidthFromMaxInt(most), 64, PAGE_BYTES, HeapByteBufferAllocator.getInstance());
  }

  Type type() {
    return type;
  }

  public void addNull() throws IOException {
    beginRow(0, 0);
    statistics.incrementNumNulls();
  }

  public void add(int value) throws IOException {
    beginRow(1, Integer.BYTES);
    values.putInt(value);
    statistics.updateStats(value);
  }

  public void add(double value) throws IOException {
    beginRow(1, Double.BYTES);
    values.putDouble(value);
    statistics.updateStats(value);
  }

  public void add(String text) throws IOException {
    beginRow(1, Integer.BYTES + 3 * text.length());
    byte[] bytes = texts.get(text);
    if (bytes == null) {
      bytes = text.getBytes(StandardCharsets.UTF_8);
      texts.put(text, bytes);
      statistics.updateStats(Binary.fromConstantByteArray(bytes));
    }
    values.putInt(bytes.length).put(bytes);
  }

  public void addList(double[] elements, int from, int to) throws IOException {
    beginList(to - from, Double.BYTES);
    for (int at = from; at < to; at++) {
      values.putDouble(elements[at]);
      statistics.updateStats(elements[at]);
    }
  }

  public void addList(int[] elements, int from, int to) throws IOException {
    beginList(to - from, Integer.BYTES);
    for (int at = from; at < to; at++) {
      values.putInt(elements[at]);
      statistics.updateStats(elements[at]);
    }
  }

  private void beginList(int length, int bytesEach) throws IOException {
    beginRow(length == 0 ? 1 : 2, Math.multiplyExact(length, bytesEach));
    statistics.incrementNumNulls(length == 0 ? 1 : 0);
    for (int element = 1; element < length; element++, entries++) {
      repetition.writeInt(1);
      definition.writeInt(2);
    }
  }

  /** Writes the levels of a row's first entry, and makes room for its values. */
  private void beginRow(int level, int bytes) throws IOException {
    if (values.remaining() < bytes || entries >= PAGE_ENTRIES) {
      endPage();
      if (values.capacity() < bytes) {
        values = ByteBuffer.allocate(Math.max(PAGE_BYTES, bytes)).order(ByteOrder.LITTLE_ENDIAN);
      }
    }
    if (list) {
      repetition.writeInt(0);
    }
    definition.writeInt(level);
    entries++;
  }

  private void endPage() throws IOException {
    if (entries == 0) {
      return;
    }
    byte[] page =
        BytesInput.concat(
                list ? withLength(repetition) : BytesInput.empty(),
                withLength(definition),
                BytesInput.from(values.array(), 0, values.position()))
            .toByteArray();
    pages.add(new Page(entries, page.length, BytesInput.from(Snappy.compress(page)), statistics));
    repetition.reset();
    definition.reset();
    values.clear();
    texts.clear();
    statistics = Statistics.createStats(column.getPrimitiveType());
    entries = 0;
  }

  private static BytesInput withLength(RunLengthBitPackingHybridEncoder levels) throws IOException {
    BytesInput bytes = levels.toBytes();
    return BytesInput.concat(BytesInput.fromInt(Math.toIntExact(bytes.size())), bytes);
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
