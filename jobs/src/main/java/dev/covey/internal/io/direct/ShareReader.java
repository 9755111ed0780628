package dev.covey.internal.io.direct;

import dev.covey.internal.io.table.OwnRow;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.TaskItems;
import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Casts;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.FolderColumns;
import dev.covey.internal.io.typed.Split;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads one task's share of typed files into some columns of their table. */
final class ShareReader {
  private final TypedFiles.Share share;
  private final Configuration configuration;
  private final FileKind kind;
  private final List<Additions.Column> sources;
  private final DataType[] types;

  /** The fields that are read, and for each column its place among them, or a negative number. */
  private final int[] fields;

  private final int[] places;

  ShareReader(TypedTable.Shared shared, int[] wanted, TypedFiles.Share share) {
    TypedColumns columns = shared.columns().value().get();
    this.share = share;
    configuration = shared.configuration().value().get();
    kind = columns.kinds().get(share.kind());
    sources =
        Arrays.stream(wanted).mapToObj(column -> columns.source(share.kind(), column)).toList();
    types =
        Arrays.stream(wanted)
            .mapToObj(column -> columns.schema().fields()[column].dataType())
            .toArray(DataType[]::new);
    fields =
        sources.stream()
            .filter(source -> source.owner() == kind)
            .mapToInt(Additions.Column::index)
            .sorted()
            .toArray();
    places =
        sources.stream()
            .mapToInt(
                source -> source.owner() == kind ? Arrays.binarySearch(fields, source.index()) : -1)
            .toArray();
  }

  Iterator<SourceRow> rows() {
    DataType[] stored =
        IntStream.range(0, types.length).mapToObj(this::typeOf).toArray(DataType[]::new);
    return this.<@Nullable Object[], SourceRow>read(
        split -> split.reading(() -> kind.rows(split, fields, configuration)),
        split -> {
          @Nullable Object[] constants = constants(split);
          return values -> {
            @Nullable Object[] cells = constants.clone();
            for (int column = 0; column < cells.length; column++) {
              if (places[column] >= 0) {
                cells[column] = Casts.cast(values[places[column]], stored[column], types[column]);
              }
            }
            return SourceRow.of(new OwnRow(cells));
          };
        });
  }

  Iterator<ColumnarBatch> batches() {
    return this.<ColumnarBatch, ColumnarBatch>read(
        split -> split.reading(() -> kind.batches(split, fields, configuration)),
        split -> {
          @Nullable Object[] constants = constants(split);
          return batch -> {
            ColumnVector[] vectors = new ColumnVector[types.length];
            Arrays.setAll(
                vectors,
                column ->
                    places[column] >= 0
                        ? batch.column(places[column])
                        : vector(constants[column], types[column], batch.numRows()));
            return new ColumnarBatch(vectors, batch.numRows());
          };
        });
  }

  private DataType typeOf(int column) {
    return sources.get(column).field().dataType();
  }

  /** A row with only what the folders say. */
  private @Nullable Object[] constants(Split split) {
    @Nullable Object[] cells = new Object[types.length];
    for (int column = 0; column < cells.length; column++) {
      Object value =
          sources.get(column).owner() == null
              ? FolderColumns.value(split, sources.get(column).field())
              : null;
      cells[column] =
          Casts.cast(
              value instanceof String text ? UTF8String.fromString(text) : value,
              typeOf(column),
              types[column]);
    }
    return cells;
  }

  private static ColumnVector vector(@Nullable Object value, DataType type, int rows) {
    ConstantColumnVector vector = new ConstantColumnVector(rows, type);
    if (value instanceof Integer number) {
      vector.setInt(number);
    } else if (value instanceof Long number) {
      vector.setLong(number);
    } else if (value instanceof UTF8String text) {
      vector.setUtf8String(text);
    } else {
      vector.setNull();
    }
    return vector;
  }

  /** What the splits hold, each item arranged as the table has it. */
  private <S, T> Iterator<T> read(
      Function<Split, FileKind.Reader<S>> opener, Function<Split, Function<S, T>> arranger) {
    return new TaskItems<>(
        share.splits(),
        (split, opened) -> {
          InputFileBlockHolder.set(split.file().toString(), 0, split.bytes());
          FileKind.Reader<S> reader = opener.apply(split);
          opened.accept(reader);
          Function<S, T> arrange = arranger.apply(split);
          return () ->
              split.reading(() -> Optional.ofNullable(reader.next())).map(arrange).orElse(null);
        });
  }
}
