package dev.covey.internal.io.avro;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.Split;
import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** The records in the blocks that begin within a split. */
final class AvroFile implements FileKind.Reader<GenericRecord> {
  static final long UNIT_BYTES = 1 << 20;

  final DataFileReader<GenericRecord> reader;
  private final long end;

  AvroFile(Split split, Configuration configuration) throws IOException {
    FSDataInputStream in = split.open(configuration);
    try {
      reader = open(split, in);
      reader.sync(split.first() * UNIT_BYTES);
    } catch (IOException | RuntimeException failure) {
      try (in) {
        throw failure;
      }
    }
    end = split.end() * UNIT_BYTES;
  }

  private static DataFileReader<GenericRecord> open(Split split, FSDataInputStream in)
      throws IOException {
    DataFileReader<GenericRecord> reader =
        new DataFileReader<>(new Input(in, split.size()), new GenericDatumReader<>());
    if (reader.getSchema().getType() != Schema.Type.RECORD) {
      throw new InvalidInputException(
          split
              + " holds values of the type "
              + reader.getSchema().getType()
              + ", and a table needs records. Write a record for each row.");
    }
    // The library takes a file that was cut short for one that ends there.
    int marker = DataFileConstants.SYNC_SIZE;
    if (!split
        .read(in, reader.previousSync() - marker, marker)
        .equals(split.read(in, split.size() - marker, marker))) {
      throw new EOFException();
    }
    return reader;
  }

  @Override
  public @Nullable GenericRecord next() throws IOException {
    return !reader.pastSync(end) && reader.hasNext() ? reader.next() : null;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private record Input(FSDataInputStream in, long length) implements SeekableInput {
    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long tell() throws IOException {
      return in.getPos();
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      return in.read(bytes, offset, count);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
