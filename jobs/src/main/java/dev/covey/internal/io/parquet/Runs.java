package dev.covey.internal.io.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.io.ParquetDecodingException;

/**
 * Reads Parquet's mix of repeated and bit-packed integers a run at a time. The library's decoder
 * hands out one value a call, which costs more than all the rest of reading an array column.
 */
final class Runs {
  private static final int GROUP = 8;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final ByteBuffer bytes;
  private final int width;

  /** Takes the bytes from the buffer's position on, and the bits of each integer. */
  Runs(ByteBuffer bytes, int width) {
    if (width < 0 || width > Integer.SIZE) {
      throw new ParquetDecodingException("A page has integers of " + width + " bits");
    }
    this.bytes =
        bytes.hasArray()
            ? bytes.slice()
            : ByteBuffer.allocate(bytes.remaining()).put(bytes.slice()).flip();
    this.width = width;
  }

  /** Whether the next {@code count} integers are repeats of one value. It consumes nothing. */
  boolean repeats(int value, int count) {
    int start = bytes.position();
    int left = count;
    for (int header; left > 0 && ((header = header()) & 1) == 0 && repeated() == value; ) {
      left -= header >>> 1;
    }
    bytes.position(start);
    return left <= 0;
  }

  void read(int[] out, int from, int count) {
    for (int at = from, end = from + count; at < end; ) {
      int header = header();
      int length = length(header, end - at);
      if ((header & 1) == 0) {
        Arrays.fill(out, at, at + length, repeated());
      } else {
        unpack(out, at, length);
      }
      at += length;
    }
  }

  /**
   * Lists where the zeros are among the next {@code count} integers of one bit, which in repetition
   * levels is where rows begin.
   *
   * @param first the place of the first integer
   * @return the end of the list in {@code out}
   */
  int zeros(int count, int first, int[] out, int from) {
    int found = from;
    for (int at = first, end = first + count; at < end; ) {
      int header = header();
      int runEnd = at + length(header, end - at);
      if ((header & 1) == 1) {
        for (; at < runEnd; at += GROUP) {
          int zeros = ~bytes.get() & (1 << Math.min(GROUP, runEnd - at)) - 1;
          for (; zeros != 0; zeros &= zeros - 1) {
            out[found++] = at + Integer.numberOfTrailingZeros(zeros);
          }
        }
      } else if (repeated() == 0) {
        for (; at < runEnd; at++) {
          out[found++] = at;
        }
      }
      at = runEnd;
    }
    return found;
  }

  private static int length(int header, int most) {
    return (int) Math.min(most, (long) (header >>> 1) * ((header & 1) == 0 ? 1 : GROUP));
  }

  private int header() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = bytes.get();
      value |= (part & 0x7F) << shift;
      if (part >= 0) {
        return value;
      }
    }
  }

  private int repeated() {
    int value = 0;
    for (int shift = 0; shift < width; shift += Byte.SIZE) {
      value |= (bytes.get() & 0xFF) << shift;
    }
    return value;
  }

  private void unpack(int[] out, int from, int count) {
    int start = bytes.position();
    long mask = (1L << width) - 1;
    int end = Math.toIntExact(start + ((long) count * width + Byte.SIZE - 1) / Byte.SIZE);
    bytes.position(end);
    byte[] array = bytes.array();
    long bit = (long) (bytes.arrayOffset() + start) * Byte.SIZE;
    for (int at = from; at < from + count; at++, bit += width) {
      int index = (int) (bit >>> 3);
      long word =
          index <= array.length - Long.BYTES ? (long) WORDS.get(array, index) : tail(array, index);
      out[at] = (int) (word >>> (bit & 7) & mask);
    }
  }

  private static long tail(byte[] array, int index) {
    long word = 0;
    for (int at = array.length - 1; at >= index; at--) {
      word = word << Byte.SIZE | array[at] & 0xFF;
    }
    return word;
  }
}
