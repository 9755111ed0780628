package dev.covey.internal.io.text;

import dev.covey.internal.io.files.Encodings;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.files.Place;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** The lines of a slice as UTF-8. One that is too long is refused, and not dropped. */
public final class Lines implements Closeable {

  /**
   * One line without its line break.
   *
   * @param mended whether it held bytes that are not valid in the file's encoding
   */
  public record Line(byte[] bytes, Place place, String ending, boolean mended) {
    public String text() {
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  private final Slice slice;
  private final Charset charset;
  private final LineSplitter reader;
  private long position;
  private long linesRead;

  public Lines(Slice slice, Configuration configuration) throws IOException {
    this.slice = slice;
    charset = slice.text().openedCharset();
    position = slice.start();
    reader = new LineSplitter(open(slice, configuration));
    if (position > 0) {
      byte[] partial = read();
      position += partial == null ? 0 : partial.length + reader.ending().length();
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
  public @Nullable Line next() throws IOException {
    byte[] bytes = position > slice.end() ? null : read();
    if (bytes == null) {
      return null;
    }
    linesRead++;
    Place place =
        new Place(slice.text().file().path(), position, slice.start() == 0 ? linesRead : 0);
    String ending = reader.ending();
    position += bytes.length + ending.length();
    if (bytes.length > Limits.RECORD_BYTES) {
      throw Limits.recordTooLong(place);
    }

    if (isAscii(bytes)) {
      return new Line(bytes, place, ending, false);
    }
    String text = new String(bytes, charset);
    boolean mended = text.indexOf('\ufffd') >= 0 && !Arrays.equals(text.getBytes(charset), bytes);
    if (mended && charset.equals(StandardCharsets.UTF_8)) {
      text = Encodings.mend(bytes);
    }
    // Files that were joined end to end have byte-order marks in the middle too.
    text = text.startsWith("\ufeff") ? text.substring(1) : text;
    return new Line(text.getBytes(StandardCharsets.UTF_8), place, ending, mended);
  }

  private byte @Nullable [] read() throws IOException {
    try {
      return reader.next(Limits.RECORD_BYTES);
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
