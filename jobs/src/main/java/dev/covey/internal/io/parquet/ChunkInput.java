package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.Split;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * The bytes of one chunk after another, through a window that is used again. New arrays would
 * outlive a collection of garbage, and be copied in it.
 */
final class ChunkInput extends InputStream {
  private static final int WINDOW_BYTES = 8 << 20;

  private final Split split;
  private final FSDataInputStream file;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long position;
  private long end;

  /** Several may share one file. */
  ChunkInput(Split split, FSDataInputStream file) {
    this.split = split;
    this.file = file;
  }

  ChunkInput begin(Chunk chunk) throws EOFException {
    position = chunk.start();
    end = position + chunk.length();
    if (position < 0 || end < position || end > split.size()) {
      throw new EOFException();
    }
    window.limit(0);
    return this;
  }

  /** The next bytes, which are good until more are asked for. */
  ByteBuffer take(int length) throws IOException {
    require(length);
    ByteBuffer taken = window.slice(window.position(), length);
    window.position(window.position() + length);
    return taken;
  }

  @Override
  public int read() throws IOException {
    require(1);
    return window.get() & 0xff;
  }

  @Override
  public long transferTo(OutputStream out) throws IOException {
    long length = end - position + window.remaining();
    for (long left = length; left > 0; left -= WINDOW_BYTES) {
      ByteBuffer bytes = take((int) Math.min(left, WINDOW_BYTES));
      out.write(bytes.array(), bytes.arrayOffset(), bytes.remaining());
    }
    return length;
  }

  private void require(int length) throws IOException {
    if (window.remaining() >= length) {
      return;
    }
    long left = end - position + window.remaining();
    if (length > left) {
      throw new EOFException();
    }
    int size = (int) Math.min(left, Math.max(length, WINDOW_BYTES));
    window =
        window.capacity() < size
            ? ByteBuffer.allocate(split.allocatable(size)).put(window)
            : window.compact();
    file.seek(position);
    file.readFully(window.array(), window.position(), size - window.position());
    position += size - window.position();
    window.limit(size).position(0);
  }

  @Override
  public byte[] readNBytes(int length) throws IOException {
    ByteBuffer taken = take(length);
    byte[] bytes = new byte[length];
    taken.get(bytes);
    return bytes;
  }
}
