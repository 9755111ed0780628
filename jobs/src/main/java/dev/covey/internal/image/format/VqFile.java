package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * The {@code .vq} file: a header, the codebook, the indices and a checksum. docs/images.md gives
 * the layout.
 */
public final class VqFile {
  static final String MAGIC = "\u0089CVQ";

  private static final int VERSION = 1;
  private static final int HEADER_BYTES = 21;
  private static final int MAX_CHANNELS = 4;

  private VqFile() {}

  /** Stores the indices in whichever coding is shorter, so never in more than log2(k) bits each. */
  public static byte[] encode(VqImage image) {
    IndexCoding coding;
    byte[] indices;
    try {
      byte[] radix = IndexCoding.RADIX.encode(image.indices, image.codewords());
      byte[] deflated = IndexCoding.DEFLATE.encode(image.indices, image.codewords());
      coding = deflated.length < radix.length ? IndexCoding.DEFLATE : IndexCoding.RADIX;
      indices = coding == IndexCoding.DEFLATE ? deflated : radix;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] codebook = Words.toBytes(image.codebook, image.bits / Byte.SIZE);
    Shape shape = image.tiling.shape();
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + codebook.length + indices.length + Integer.BYTES);
    out.put(MAGIC.getBytes(StandardCharsets.ISO_8859_1)).put((byte) VERSION);
    out.put((byte) shape.channels()).put((byte) image.bits).put((byte) image.tiling.side());
    out.putInt(shape.width()).putInt(shape.height()).putInt(image.codewords());
    out.put((byte) coding.ordinal()).put(codebook).put(indices);
    return out.putInt(checksum(out.array())).array();
  }

  /**
   * Decodes a whole file.
   *
   * @param file the name to use in messages
   * @throws InvalidInputException if the file is damaged, too large, newer than this reader or in
   *     another format
   */
  public static VqImage decode(String file, byte[] bytes) {
    ByteBuffer in = verified(file, bytes);
    int channels = Byte.toUnsignedInt(in.get());
    int bits = Byte.toUnsignedInt(in.get());
    int side = Byte.toUnsignedInt(in.get());
    long width = Integer.toUnsignedLong(in.getInt());
    long height = Integer.toUnsignedLong(in.getInt());
    int k = in.getInt();
    int coding = Byte.toUnsignedInt(in.get());
    requireField(file, "channel count", channels, channels >= 1 && channels <= MAX_CHANNELS);
    requireField(file, "sample width", bits, bits == 8 || bits == 16);
    requireField(file, "block size", side, side >= 1 && side <= Tiling.MAX_SIDE);
    requireField(file, "codebook size", k, k >= 1 && k <= VqImage.MAX_CODEWORDS);
    requireField(file, "index coding", coding, coding < IndexCoding.values().length);
    Tiling tiling = new Tiling(Shape.claimed(file, width, height, 1, channels), side);
    if (k * tiling.dimension() > in.remaining() / (bits / Byte.SIZE)) {
      throw Damage.of(file, "it ends inside its codebook");
    }
    char[] codebook = Words.read(in, k * tiling.dimension(), bits / Byte.SIZE);
    byte[] indices = new byte[in.remaining()];
    in.get(indices);
    try {
      return new VqImage(
          tiling, bits, codebook, IndexCoding.values()[coding].decode(indices, tiling.blocks(), k));
    } catch (IOException e) {
      throw Damage.of(file, e);
    }
  }

  /** The bytes between the version and the checksum, once those two and the signature hold. */
  private static ByteBuffer verified(String file, byte[] bytes) {
    if (!Images.startsWith(bytes, MAGIC)) {
      throw new InvalidInputException(
          file + " is not a .vq file. Give the image.vq that image compress wrote.");
    }
    if (bytes.length < HEADER_BYTES + Integer.BYTES) {
      throw Damage.of(file, "it ends inside its header");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(MAGIC.length());
    int version = Byte.toUnsignedInt(in.get());
    if (version != VERSION) {
      throw new InvalidInputException(
          Phrases.format(
              "%s has .vq format version %s, and this Covey reads version %s. Use the Covey"
                  + " that wrote it, or a newer one.",
              file, version, VERSION));
    }
    int end = bytes.length - Integer.BYTES;
    if (in.getInt(end) != checksum(bytes)) {
      throw Damage.of(file, "its checksum does not match");
    }
    return in.limit(end);
  }

  private static void requireField(String file, String field, int value, boolean valid) {
    if (!valid) {
      throw Damage.of(file, "its header gives the impossible " + field + " " + value);
    }
  }

  private static int checksum(byte[] file) {
    CRC32 crc = new CRC32();
    crc.update(file, 0, file.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
