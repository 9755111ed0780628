package dev.covey.internal.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts bytes at LF, CR and CRLF, as Hadoop's reader does, and tells which of them it was. */
final class LineSplitter implements Closeable {
  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int filled;
  private String ending = "";

  LineSplitter(InputStream in) {
    this.in = in;
  }

  /** The next line without its break, or null. One that passes the limit is cut soon after it. */
  byte @Nullable [] next(int limit) throws IOException {
    int length = 0;
    do {
      length = breakFrom(start + length) - start;
    } while (start + length == filled && length <= limit && fill());
    boolean broken = start + length < filled;
    if (!broken) {
      ending = "";
    } else if (buffer[start + length] == '\n') {
      ending = "\n";
    } else {
      ending =
          (start + length + 1 < filled || fill()) && buffer[start + length + 1] == '\n'
              ? "\r\n"
              : "\r";
    }
    byte[] line = Arrays.copyOfRange(buffer, start, start + length);
    start += length + ending.length();
    return broken || length > 0 ? line : null;
  }

  /** What ended the last line; nothing at the end of the input. */
  String ending() {
    return ending;
  }

  private int breakFrom(int from) {
    byte[] bytes = buffer;
    int end = filled;
    for (int at = from; at < end; at++) {
      if (bytes[at] == '\n' || bytes[at] == '\r') {
        return at;
      }
    }
    return end;
  }

  /** Moves the open line to the front, and reads more after it. */
  private boolean fill() throws IOException {
    byte[] room = filled - start == buffer.length ? new byte[2 * buffer.length] : buffer;
    if (start > 0 || room != buffer) {
      System.arraycopy(buffer, start, room, 0, filled - start);
    }
    buffer = room;
    filled -= start;
    start = 0;
    int count = in.readNBytes(buffer, filled, buffer.length - filled);
    filled += count;
    return count > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
