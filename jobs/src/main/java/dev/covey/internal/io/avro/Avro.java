package dev.covey.internal.io.avro;

import dev.covey.internal.io.typed.Additions;
import dev.covey.internal.io.typed.Dealer;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.Meaning;
import dev.covey.internal.io.typed.Split;
import dev.covey.internal.io.typed.TypedFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The format. Its units are stretches of a megabyte. */
public record Avro() implements TypedFormat {
  @Override
  public Contents survey(Split file, Configuration configuration) throws IOException {
    long[] units =
        LongStream.iterate(file.size(), left -> left > 0, left -> left - AvroFile.UNIT_BYTES)
            .map(left -> Math.min(left, AvroFile.UNIT_BYTES))
            .toArray();
    return new Contents(file, FileKind.digest(kindOf(file, configuration).fields()), units, false);
  }

  @Override
  public FileKind kindOf(Split file, Configuration configuration) throws IOException {
    try (AvroFile opened = new AvroFile(file, configuration)) {
      Schema schema = opened.reader.getSchema();
      return new Kind(AvroMeanings.fields(schema, AvroMeanings.ofFields(schema)));
    }
  }

  private record Kind(List<StructField> fields) implements FileKind {
    @Override
    public Reader<@Nullable Object[]> rows(Split split, int[] columns, Configuration configuration)
        throws IOException {
      AvroFile file = new AvroFile(split, configuration);
      return new Rows(file, AvroMeanings.ofFields(file.reader.getSchema()), columns);
    }

    @Override
    public void copy(
        List<Split> splits,
        Additions additions,
        Dealer dealer,
        OutputStream out,
        Configuration configuration)
        throws IOException {
      try (AvroFile file = new AvroFile(splits.get(0), configuration)) {
        AvroPart.write(file, splits.get(0), additions, dealer, out);
      }
    }
  }

  private record Rows(AvroFile file, List<Meaning> meanings, int[] columns)
      implements FileKind.Reader<@Nullable Object[]> {
    @Override
    public @Nullable Object @Nullable [] next() throws IOException {
      GenericRecord stored = file.next();
      return stored == null
          ? null
          : Arrays.stream(columns)
              .mapToObj(column -> AvroMeanings.convert(meanings.get(column), stored.get(column)))
              .toArray();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
