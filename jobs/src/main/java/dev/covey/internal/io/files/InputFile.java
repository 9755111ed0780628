package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.excel.Sheet;
import dev.covey.internal.support.Location;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/**
 * One file of the input.
 *
 * @param partition the values that folders such as {@code year=2024} give to its rows
 * @param sheet the part of a workbook that is the content
 */
public record InputFile(
    String path, long length, Map<String, String> partition, @Nullable Sheet sheet)
    implements Serializable {

  private static final Set<String> COMPRESSED =
      Set.of("gz", "gzip", "bz2", "xz", "zst", "lz4", "snappy", "deflate");

  /** Hadoop's own containers, which start with no signature. */
  private static final Set<String> HADOOP_CODECS = Set.of("lz4", "snappy", "deflate");

  private static final int SIGNATURE_BYTES = 12;
  private static final int BUFFER_BYTES = 1 << 16;

  /** The start of a file's content. */
  public record Head(byte[] bytes, boolean compressed) {}

  /** The same workbook, with a sheet as its content. Takes its name or number, or null. */
  public InputFile sheet(
      @Nullable String wanted, Configuration configuration, Consumer<String> warnings) {
    try {
      return new InputFile(
          path, length, partition, Sheet.find(Location.of(path, configuration), wanted, warnings));
    } catch (IOException problem) {
      throw unreadable(problem);
    }
  }

  /** The extension in lower case, not counting that of the compression. */
  public String extension() {
    String name = new Path(path).getName();
    return COMPRESSED.contains(lastExtension(name))
        ? lastExtension(name.substring(0, name.lastIndexOf('.')))
        : lastExtension(name);
  }

  public Head head(int bytes, Configuration configuration) {
    try (InputStream content = open(configuration)) {
      return new Head(content.readNBytes(bytes), !(content instanceof BufferedInputStream));
    } catch (IOException problem) {
      throw unreadable(problem);
    }
  }

  /** The content, decompressed whatever the file is called. */
  public InputStream open(Configuration configuration) throws IOException {
    if (sheet != null) {
      return sheet.asText(Location.of(path, configuration));
    }
    BufferedInputStream stored = new BufferedInputStream(openStored(configuration), BUFFER_BYTES);
    try {
      stored.mark(SIGNATURE_BYTES);
      String start = Signatures.asText(stored.readNBytes(SIGNATURE_BYTES));
      stored.reset();
      String compression = compression(start);
      if (compression != null) {
        return new CompressorStreamFactory(true).createCompressorInputStream(compression, stored);
      }
      // Parquet and ORC files are often named after the codec of their pages.
      if (HADOOP_CODECS.contains(lastExtension(path))
          && !start.startsWith("PAR1")
          && !start.startsWith("ORC")) {
        return new CompressionCodecFactory(configuration)
            .getCodecByName(lastExtension(path))
            .createInputStream(stored);
      }
      return stored;
    } catch (RuntimeException unchanged) {
      stored.close();
      throw unchanged;
    } catch (Exception problem) { // Only in Spark 4 is a CompressorException an IOException.
      stored.close();
      throw new IOException(problem.getMessage(), problem);
    }
  }

  public FSDataInputStream openStored(Configuration configuration) throws IOException {
    Location location = Location.of(path, configuration);
    return location.files().open(location.path());
  }

  public InvalidInputException unreadable(IOException problem) {
    String cause = problem.getMessage() == null ? "it ends too early" : problem.getMessage();
    return new InvalidInputException(
        "Cannot read %s: %s. Check that you may read it and that it was copied whole."
            .formatted(this, cause));
  }

  private static @Nullable String compression(String start) {
    if (start.startsWith("\u001f\u008b")) {
      return CompressorStreamFactory.GZIP;
    } else if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
      return CompressorStreamFactory.BZIP2;
    } else if (start.startsWith("\u00fd7zXZ")) {
      return CompressorStreamFactory.XZ;
    } else if (start.startsWith("(\u00b5/\u00fd")) {
      return CompressorStreamFactory.ZSTANDARD;
    } else if (start.startsWith("sNaPpY", 4)) {
      return CompressorStreamFactory.SNAPPY_FRAMED;
    }
    return start.startsWith("\u0004\"M\u0018") ? CompressorStreamFactory.LZ4_FRAMED : null;
  }

  private static String lastExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot <= name.lastIndexOf('/') ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return Place.shown(path);
  }
}
