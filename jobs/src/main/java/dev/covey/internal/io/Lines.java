package dev.covey.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.util.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a slice as UTF-8, through the line reader that Spark's own text sources use. Unlike
 * those, it refuses a line that is too long, where they drop it or run out of memory.
 */
final class Lines implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  /**
   * One line without its line break.
   *
   * @param mended whether it held bytes that are not valid in the file's encoding
   */
  record Line(byte[] bytes, Place place, boolean endedInCrLf, boolean mended) {
    String text() {
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  private final Slice slice;
  private final Charset charset;
  private final LineReader reader;
  private final Text buffer = new Text();
  private long position;
  private long linesRead;

  Lines(Slice slice, Configuration configuration) throws IOException {
    this.slice = slice;
    charset = slice.text().openedCharset();
    position = slice.start();
    reader = new LineReader(open(slice, configuration), BUFFER_BYTES);
    if (position > 0) {
      position += reader.readLine(buffer, 0, Limits.RECORD_BYTES + 2);
    }
  }

  private static InputStream open(Slice slice, Configuration configuration) throws IOException {
    if (slice.start() == 0) {
      return slice.text().open(configuration);
    }
    FSDataInputStream stored = slice.text().file().openStored(configuration);
    stored.seek(slice.start());
    return stored;
  }

  /** The next line, or null at the end of the slice. */
  @Nullable Line next() throws IOException {
    int consumed = position > slice.end() ? 0 : read();
    if (consumed == 0) {
      return null;
    }
    linesRead++;
    Place place =
        new Place(slice.text().file().path(), position, slice.start() == 0 ? linesRead : 0);
    position += consumed;
    int length = buffer.getLength();
    if (length > Limits.RECORD_BYTES) {
      throw Limits.recordTooLong(place);
    }
    byte[] bytes = Arrays.copyOf(buffer.getBytes(), length);
    boolean endedInCrLf = consumed - length == 2;
    if (isAscii(bytes)) {
      return new Line(bytes, place, endedInCrLf, false);
    }
    String text = new String(bytes, charset);
    boolean mended = text.indexOf('\ufffd') >= 0 && !Arrays.equals(text.getBytes(charset), bytes);
    if (mended && charset.equals(StandardCharsets.UTF_8)) {
      text = Encodings.mend(bytes);
    }
    // Files that were joined end to end have byte-order marks in the middle too.
    text = text.startsWith("\ufeff") ? text.substring(1) : text;
    return new Line(text.getBytes(StandardCharsets.UTF_8), place, endedInCrLf, mended);
  }

  private int read() throws IOException {
    try {
      return reader.readLine(buffer, Limits.RECORD_BYTES + 1, Limits.RECORD_BYTES + 2);
    } catch (IOException problem) {
      if (slice.text().compressed()) {
        throw slice.text().file().unreadable(problem);
      }
      throw problem;
    }
  }

  private static boolean isAscii(byte[] bytes) {
    int seen = 0;
    for (byte next : bytes) {
      seen |= next;
    }
    return seen >= 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
