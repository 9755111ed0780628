package dev.covey.internal.image.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The two ways to store indices below k. A file names its own by ordinal, so the order here is part
 * of the format.
 */
enum IndexCoding {
  /**
   * The indices as the digits of one number in base k, which costs log2(k) bits each even when k is
   * no power of two. Low bytes leave the number as it grows, as in an asymmetric numeral system
   * with equal frequencies (Duda 2013), so the time is linear.
   */
  RADIX {
    @Override
    byte[] encode(char[] indices, int k) {
      byte[] bytes = new byte[Character.BYTES * indices.length + Long.BYTES];
      int start = bytes.length;
      long state = (long) k << PRECISION;
      // Last in is first out, so both the indices and the bytes go backwards.
      for (int block = indices.length - 1; block >= 0; block--) {
        while (state >= 1L << (PRECISION + Byte.SIZE)) {
          bytes[--start] = (byte) state;
          state >>>= Byte.SIZE;
        }
        state = state * k + indices[block];
      }
      int length = bytes.length - start;
      return ByteBuffer.allocate(Long.BYTES + length)
          .putLong(state)
          .put(bytes, start, length)
          .array();
    }

    @Override
    char[] decode(byte[] bytes, int count, int k) throws IOException {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      long floor = (long) k << PRECISION;
      long state = in.remaining() < Long.BYTES ? 0 : in.getLong();
      require(
          state >= floor
              && state < floor << Byte.SIZE
              && bytes.length >= count * Math.log(k) / Math.log(256) - 1);
      char[] indices = new char[count];
      for (int block = 0; block < count; block++) {
        indices[block] = (char) (state % k);
        state /= k;
        while (state < floor) {
          require(in.hasRemaining());
          state = state << Byte.SIZE | Byte.toUnsignedInt(in.get());
        }
      }
      require(state == floor && !in.hasRemaining());
      return indices;
    }
  },

  /**
   * A zlib stream of one byte an index, or two above 256 codewords. It is smaller wherever a
   * picture is smooth.
   */
  DEFLATE {
    @Override
    byte[] encode(char[] indices, int k) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = new DeflaterOutputStream(bytes)) {
        out.write(Words.toBytes(indices, Words.bytesFor(k - 1)));
      }
      return bytes.toByteArray();
    }

    @Override
    char[] decode(byte[] bytes, int count, int k) throws IOException {
      int width = Words.bytesFor(k - 1);
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
        byte[] plain = in.readNBytes(count * width);
        require(plain.length == count * width && in.read() < 0);
        char[] indices = Words.read(ByteBuffer.wrap(plain), count, width);
        for (char index : indices) {
          require(index < k);
        }
        return indices;
      }
    }
  };

  private static final int PRECISION = 32;

  abstract byte[] encode(char[] indices, int k) throws IOException;

  /**
   * Throws {@link IOException} unless the bytes hold exactly {@code count} indices below {@code k}.
   */
  abstract char[] decode(byte[] bytes, int count, int k) throws IOException;

  private static void require(boolean holds) throws IOException {
    if (!holds) {
      throw new IOException("its indices do not fit the size and codebook in its header");
    }
  }
}
