package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.Split;
import dev.covey.internal.io.typed.TypedFormat;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;

/** The format. Its units are row groups. */
public record Parquet(boolean binaryAsText) implements TypedFormat {
  @Override
  public Contents survey(Split file, Configuration configuration) throws IOException {
    LongStream.Builder units = LongStream.builder();
    try (FSDataInputStream in = file.open(configuration)) {
      Struct footer =
          Footer.read(
              file,
              in,
              group ->
                  units.add(
                      group.number(Footer.GROUP_ROWS) == 0
                          ? 0
                          : 1 + Chunk.of(group).stream().mapToLong(Chunk::length).sum()));
      // Other keys, such as the index of pandas, can differ among the parts of one table.
      Map<String, String> keys = Footer.keys(footer);
      keys.keySet().removeIf(key -> !key.startsWith(FooterKeys.SPARK));
      byte[] shared =
          Footer.bytes(footer.set(Footer.ROWS, null).set(Footer.KEYS, Footer.pairs(keys)));
      return new Contents(
          file,
          UUID.nameUUIDFromBytes(shared),
          units.build().toArray(),
          footer.has(Footer.ENCRYPTION));
    }
  }

  @Override
  public FileKind kindOf(Split file, Configuration configuration) throws IOException {
    try (FSDataInputStream in = file.open(configuration)) {
      return new ParquetKind(Footer.read(file.units(0, 0, 0), in, group -> {}), binaryAsText);
    }
  }

  public static long rowsIn(Location file) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), file.files().getConf()))) {
      return reader.getRecordCount();
    }
  }
}
