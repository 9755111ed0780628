package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.text.Phrases;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPOutputStream;

/** Reads single-file NIfTI-1 volumes of either byte order, and writes label volumes. */
public final class Nifti {
  private static final long MAX_VOXEL_BYTES = 1L << 30;

  private Nifti() {}

  static Image read(String file, InputStream in) throws IOException {
    NiftiHeader header = NiftiHeader.parse(file, in.readNBytes(NiftiHeader.SIZE));
    Shape shape = header.shape(file);
    NiftiType type = header.type(file);
    in.skipNBytes(header.voxelOffset(file) - NiftiHeader.SIZE);
    ByteBuffer data = ByteBuffer.wrap(voxels(file, in, (long) shape.samples() * type.sampleBytes));
    data.order(header.order());
    if (type.channels > 1) {
      return new Image(
          shape, index -> type.read(data, index), Byte.SIZE, type == NiftiType.RGBA32, header);
    }
    double slope = header.scaled() ? header.slope() : 1;
    double intercept = header.scaled() ? header.intercept() : 0;
    int channels = shape.channels();
    int pixels = shape.pixels();
    // The file holds one whole volume after another, where an image interleaves its channels.
    IntToDoubleFunction samples =
        channels == 1
            ? index -> type.read(data, index) * slope + intercept
            : index ->
                type.read(data, index % channels * pixels + index / channels) * slope + intercept;
    return new Image(shape, samples, Image.MEASURED, false, header);
  }

  private static byte[] voxels(String file, InputStream in, long length) throws IOException {
    if (length > MAX_VOXEL_BYTES) {
      throw new InvalidInputException(
          file
              + " claims more than the limit of 1 GiB of voxels. "
              + "If the file is not damaged, crop it or save it with a narrower type.");
    }
    Budget.ofJvm().require(2 * length, file, "crop it or save it with a narrower type");
    // This grows with the bytes that arrive, so a short file with a large claim allocates little.
    byte[] voxels = in.readNBytes((int) length);
    if (voxels.length < length) {
      throw Damage.of(
          file,
          Phrases.format("it holds %,d of the %,d bytes of its voxels", voxels.length, length));
    }
    // Reading past the last voxel makes gzip verify its checksum.
    in.readNBytes(1);
    return voxels;
  }

  /** A gzipped volume of labels from 0 to {@code classes}, with the geometry of {@code source}. */
  public static byte[] labels(Image source, int[] labels, int classes) {
    NiftiHeader header =
        source.nifti() == null ? NiftiHeader.plain(source.shape()) : source.nifti();
    NiftiType type = classes <= 0xff ? NiftiType.UINT8 : NiftiType.UINT16;
    ByteBuffer voxels = ByteBuffer.allocate(labels.length * type.sampleBytes).order(header.order());
    for (int label : labels) {
      if (type == NiftiType.UINT8) {
        voxels.put((byte) label);
      } else {
        voxels.putShort((short) label);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(header.forLabels(type, classes));
      out.write(voxels.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
