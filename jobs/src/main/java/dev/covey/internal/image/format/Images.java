package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Decodes an image file, whose format is known from its first bytes and never from its name. */
public final class Images {
  private static final int GZIP_BUFFER = 1 << 16;

  private Images() {}

  /**
   * Decodes a whole file.
   *
   * @param file the name to use in messages
   * @throws InvalidInputException if the file is damaged, too large or in another format
   */
  public static Image decode(String file, byte[] bytes, Consumer<String> warnings) {
    try {
      if (startsWith(bytes, "\u0089PNG")) {
        return Pictures.read(file, bytes, "png", warnings);
      }
      if (startsWith(bytes, "\u00ff\u00d8\u00ff")) {
        return Exif.uprightJpeg(Pictures.read(file, bytes, "jpeg", warnings), bytes);
      }
      if (startsWith(bytes, "II*\0") || startsWith(bytes, "MM\0*")) {
        return Exif.uprightTiff(Pictures.read(file, bytes, "tiff", warnings), bytes);
      }
      InputStream raw = new ByteArrayInputStream(bytes);
      try (var in =
          new PushbackInputStream(
              startsWith(bytes, "\u001f\u008b") ? new GZIPInputStream(raw, GZIP_BUFFER) : raw,
              Integer.BYTES)) {
        byte[] start = in.readNBytes(Integer.BYTES);
        if (NiftiHeader.recognises(start)) {
          in.unread(start);
          return Nifti.read(file, in);
        }
      }
    } catch (IOException e) {
      throw Damage.of(file, e);
    }
    throw new InvalidInputException(file + " " + otherFormat(bytes));
  }

  private static String otherFormat(byte[] bytes) {
    if (startsWith(bytes, VqFile.MAGIC)) {
      return "is a .vq file. Run image decompress on it first.";
    }
    String finding = "is not an image that Covey reads.";
    if (bytes.length == 0) {
      finding = "is empty.";
    } else if (startsWith(bytes, "II+\0") || startsWith(bytes, "MM\0+")) {
      finding = "is a BigTIFF, which Covey does not read.";
    }
    return finding + " Give a PNG, JPEG, TIFF or NIfTI-1 file.";
  }

  static boolean startsWith(byte[] bytes, String signature) {
    int length = Math.min(bytes.length, signature.length());
    return new String(bytes, 0, length, StandardCharsets.ISO_8859_1).equals(signature);
  }
}
