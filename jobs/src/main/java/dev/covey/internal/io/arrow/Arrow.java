package dev.covey.internal.io.arrow;

import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Dealer;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.Split;
import dev.covey.internal.io.typed.TypedFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The format, as a file (Feather) or a stream. Its units are record batches. */
public record Arrow() implements TypedFormat {
  @Override
  public Contents survey(Split file, Configuration configuration) throws IOException {
    try (ArrowFile opened = ArrowFile.open(file, configuration)) {
      long[] units =
          opened.messages.stream()
              .filter(Message::isBatch)
              .mapToLong(
                  batch -> batch.batch().int64(Message.ROWS) == 0 ? 0 : batch.end() - batch.start())
              .toArray();
      return new Contents(file, FileKind.digest(fields(opened)), units, false);
    }
  }

  @Override
  public FileKind kindOf(Split file, Configuration configuration) throws IOException {
    try (ArrowFile opened = ArrowFile.open(file.units(0, 0, 0), configuration)) {
      return new Kind(fields(opened));
    }
  }

  private static List<StructField> fields(ArrowFile file) {
    return file.schema.fields.stream().map(ArrowField::field).toList();
  }

  private record Kind(List<StructField> fields) implements FileKind {
    @Override
    public Reader<@Nullable Object[]> rows(Split split, int[] columns, Configuration configuration)
        throws IOException {
      return new Rows(ArrowFile.open(split, configuration), columns);
    }

    @Override
    public void copy(
        List<Split> splits,
        Additions additions,
        Dealer dealer,
        OutputStream out,
        Configuration configuration)
        throws IOException {
      try (ArrowFile file = ArrowFile.open(splits.get(0), configuration)) {
        new ArrowPart(file, additions, out).write(dealer);
      }
    }
  }

  private static final class Rows implements FileKind.Reader<@Nullable Object[]> {
    private final ArrowFile file;
    private final int[] columns;
    private final Iterator<Message> messages;
    private final ArrayDecoder decoder;
    private final List<ArrayDecoder.Cells> arrays = new ArrayList<>();
    private long rows;
    private int row;

    Rows(ArrowFile file, int[] columns) {
      this.file = file;
      this.columns = columns;
      messages = file.messages.iterator();
      decoder = new ArrayDecoder(file);
    }

    @Override
    public @Nullable Object @Nullable [] next() throws IOException {
      while (row == rows) {
        if (!messages.hasNext()) {
          return null;
        }
        Message message = messages.next();
        if (message.isBatch()) {
          begin(message);
        } else {
          decoder.addDictionary(message);
        }
      }
      @Nullable Object[] cells = new Object[columns.length];
      Arrays.setAll(cells, column -> arrays.get(column).get(row));
      row++;
      return cells;
    }

    private void begin(Message batch) throws IOException {
      arrays.clear();
      rows = batch.batch().int64(Message.ROWS);
      row = 0;
      Buffers buffers = new Buffers(file, batch);
      for (int field = 0; arrays.size() < columns.length; field++) {
        if (field == columns[arrays.size()]) {
          arrays.add(decoder.read(file.schema.fields.get(field), buffers));
        } else {
          buffers.skip(file.schema.fields.get(field));
        }
      }
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
