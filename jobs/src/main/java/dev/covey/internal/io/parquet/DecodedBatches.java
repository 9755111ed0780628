package dev.covey.internal.io.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Some columns of some splits, in batches. A batch is good until the next is asked for. */
public final class DecodedBatches implements Iterator<ColumnarBatch>, Closeable {
  private final Iterator<FileSplit> splits;
  private final StructType wanted;
  private final Configuration configuration;

  private final GroupBuffers buffers = new GroupBuffers();
  private @Nullable ParquetFileReader reader;
  private List<LeafDecoder> leaves = List.of();
  private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0]);
  private long rowsLeftInGroup;
  private boolean ready;

  /** All the wanted columns must be such as it {@link #decodes}. */
  public DecodedBatches(List<FileSplit> splits, StructType wanted, Configuration configuration) {
    this.splits = splits.iterator();
    this.wanted = wanted;
    this.configuration = configuration;
  }

  /** Whether a column holds numbers or text, alone or in lists and structs. */
  public static boolean decodes(MessageType schema, StructField column) {
    return DecodedVector.of(schema, column.name(), column.dataType()) != null;
  }

  @Override
  public boolean hasNext() {
    try {
      ready = ready || advance();
      return ready;
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  @Override
  public ColumnarBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ready = false;
    return batch;
  }

  private boolean advance() throws IOException {
    leaves.forEach(leaf -> leaf.skip(batch.numRows()));
    batch.setNumRows(0);
    while (rowsLeftInGroup == 0) {
      if (!nextGroup() && !nextSplit()) {
        return false;
      }
    }
    int rows = (int) Math.min(Integer.MAX_VALUE, rowsLeftInGroup);
    for (LeafDecoder leaf : leaves) {
      rows = Math.min(rows, leaf.available());
      if (rows <= 0) {
        throw new ParquetDecodingException("The column " + leaf.column + " ends too early");
      }
    }
    rowsLeftInGroup -= rows;
    batch.setNumRows(rows);
    return true;
  }

  private boolean nextGroup() throws IOException {
    if (reader == null) {
      return false;
    }
    buffers.reclaim();
    PageReadStore group = reader.readNextRowGroup();
    if (group == null) {
      return false;
    }
    for (LeafDecoder leaf : leaves) {
      leaf.begin(group.getPageReader(leaf.column));
    }
    rowsLeftInGroup = group.getRowCount();
    return true;
  }

  private boolean nextSplit() throws IOException {
    close();
    if (!splits.hasNext()) {
      return false;
    }
    FileSplit split = splits.next();
    InputFileBlockHolder.set(split.file().toString(), split.start(), split.length());
    reader = split.reader(split.open(configuration), configuration, buffers);
    MessageType schema = reader.getFileMetaData().getSchema();
    DecodedVector[] vectors =
        Arrays.stream(wanted.fields())
            .map(field -> DecodedVector.of(schema, field.name(), field.dataType()))
            .toArray(DecodedVector[]::new);
    reader.setRequestedSchema(
        new MessageType(
            schema.getName(), Arrays.stream(wanted.fieldNames()).map(schema::getType).toList()));
    leaves = Arrays.stream(vectors).flatMap(vector -> vector.leaves().stream()).toList();
    batch = new ColumnarBatch(vectors);
    return true;
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }
}
