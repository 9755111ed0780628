package dev.covey.internal.image.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;

/** Builds NIfTI-1 files from the standard's offsets, independently of the writer under test. */
public final class NiftiBytes {
  private NiftiBytes() {}

  /** A file with voxels of 2 x 2 x 2.5 mm, positioned at its first voxel. */
  public static ByteBuffer file(ByteOrder order, int datatype, int bytesPerVoxel, int... dims) {
    ByteBuffer file =
        ByteBuffer.allocate(352 + bytesPerVoxel * Arrays.stream(dims).reduce(1, (a, b) -> a * b));
    file.order(order).putInt(0, 348).putShort(40, (short) dims.length);
    for (int axis = 0; axis < dims.length; axis++) {
      file.putShort(42 + 2 * axis, (short) dims[axis]);
    }
    file.putShort(70, (short) datatype)
        .putShort(72, (short) (8 * bytesPerVoxel))
        .putFloat(108, 352);
    file.putFloat(76, -1).putFloat(80, 2).putFloat(84, 2).putFloat(88, 2.5f).put(123, (byte) 2);
    file.putShort(252, (short) 1).putShort(254, (short) 4);
    for (int at = 256; at < 328; at += 4) {
      file.putFloat(at, at / 1000f);
    }
    return file.put(344, "n+1\0".getBytes(StandardCharsets.US_ASCII)).position(352);
  }

  public static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
