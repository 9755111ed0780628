package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The 348-byte header of a NIfTI-1 file. The offsets are those of the standard's {@code nifti1.h}.
 */
public final class NiftiHeader {
  static final int SIZE = 348;

  /** Voxels start after the header and the four bytes that announce extensions. */
  static final int FIRST_VOXEL = SIZE + 4;

  private static final int VERSION_2_SIZE = 540;
  private static final int DIM = 40;
  private static final int INTENT_PARAMETERS = 56;
  private static final int INTENT_CODE = 68;
  private static final int DATATYPE = 70;
  private static final int BITPIX = 72;
  private static final int PIXDIM = 76;
  private static final int VOX_OFFSET = 108;
  private static final int SCL_SLOPE = 112;
  private static final int SCL_INTER = 116;
  private static final int XYZT_UNITS = 123;
  private static final int CAL_MAX = 124;
  private static final int CAL_MIN = 128;
  private static final int GLMAX = 140;
  private static final int QFORM_CODE = 252;
  private static final int INTENT_NAME = 328;
  private static final int MAGIC = 344;

  private static final short INTENT_LABEL = 1002;
  private static final int MAX_RANK = 7;
  private static final int MAX_VOX_OFFSET = 1 << 26;
  private static final String SINGLE_FILE = "n+1\0";
  private static final String FILE_PAIR = "ni1\0";

  private final ByteBuffer fields;

  private NiftiHeader(ByteBuffer fields) {
    this.fields = fields;
  }

  /** Whether a file starts with the header length of NIfTI-1 or NIfTI-2, in either byte order. */
  static boolean recognises(byte[] start) {
    return startsWith(start, SIZE) || startsWith(start, VERSION_2_SIZE);
  }

  private static boolean startsWith(byte[] start, int length) {
    int first = start.length < Integer.BYTES ? 0 : ByteBuffer.wrap(start).getInt();
    return first == length || Integer.reverseBytes(first) == length;
  }

  static NiftiHeader parse(String file, byte[] bytes) {
    if (startsWith(bytes, VERSION_2_SIZE)) {
      throw new InvalidInputException(
          file + " is NIfTI-2, which Covey does not read. Save it as NIfTI-1.");
    }
    if (bytes.length < SIZE) {
      throw Damage.of(
          file, "it ends after " + bytes.length + " of its header's " + SIZE + " bytes");
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    fields.order(fields.getInt(0) == SIZE ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    String magic = new String(bytes, MAGIC, SINGLE_FILE.length(), StandardCharsets.ISO_8859_1);
    if (magic.equals(FILE_PAIR) || magic.equals("\0\0\0\0")) {
      throw new InvalidInputException(
          file + " is the header of a .hdr and .img pair. Save it as one .nii file.");
    }
    if (!magic.equals(SINGLE_FILE)) {
      throw Damage.of(file, "its header lacks the NIfTI-1 mark \"n+1\"");
    }
    return new NiftiHeader(fields);
  }

  /** A header for a stack of pages, which has no geometry: unit spacing and no orientation. */
  static NiftiHeader plain(Shape shape) {
    ByteBuffer fields = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN).putInt(0, SIZE);
    int[] dim = {3, shape.width(), shape.height(), shape.depth()};
    for (int axis = 0; axis < dim.length; axis++) {
      if (dim[axis] > Short.MAX_VALUE) {
        throw new InvalidInputException(
            "NIfTI-1 holds at most "
                + Short.MAX_VALUE
                + " voxels a side, and this stack is "
                + shape.describe()
                + ". Crop it, or segment its pages one by one.");
      }
      fields
          .putShort(DIM + Short.BYTES * axis, (short) dim[axis])
          .putFloat(PIXDIM + Float.BYTES * axis, 1);
    }
    return new NiftiHeader(fields.put(MAGIC, SINGLE_FILE.getBytes(StandardCharsets.ISO_8859_1)));
  }

  ByteOrder order() {
    return fields.order();
  }

  NiftiType type(String file) {
    short code = fields.getShort(DATATYPE);
    return NiftiType.of(code)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    file
                        + " has NIfTI datatype "
                        + code
                        + ", which Covey does not read. Save it with integer, floating-point or RGB voxels."));
  }

  /** Volumes along the fourth and later axes, such as echoes or contrasts, become channels. */
  Shape shape(String file) {
    if (rank() < 1 || rank() > MAX_RANK) {
      throw Damage.of(file, "its header claims " + rank() + " dimensions");
    }
    long channels = type(file).channels;
    for (int axis = 4; axis <= rank(); axis++) {
      channels *= Math.max(0, length(axis));
    }
    if (type(file).channels > 1 && channels > type(file).channels) {
      throw new InvalidInputException(
          file + " holds several colour volumes. Save the one to segment on its own.");
    }
    return Shape.claimed(file, length(1), length(2), length(3), channels);
  }

  private int rank() {
    return fields.getShort(DIM);
  }

  private int length(int axis) {
    return axis > rank() ? 1 : fields.getShort(DIM + Short.BYTES * axis);
  }

  int voxelOffset(String file) {
    float offset = fields.getFloat(VOX_OFFSET);
    if (!(offset >= 0 && offset <= MAX_VOX_OFFSET)) {
      throw Damage.of(file, "its header puts the voxels at byte " + offset);
    }
    // The standard reads a smaller offset as the smallest possible.
    return Math.max(FIRST_VOXEL, (int) offset);
  }

  /**
   * A slope of zero means that the voxels are not scaled, and so does NaN, which nibabel writes.
   */
  boolean scaled() {
    return Float.isFinite(slope()) && slope() != 0;
  }

  float slope() {
    return fields.getFloat(SCL_SLOPE);
  }

  float intercept() {
    float intercept = fields.getFloat(SCL_INTER);
    return Float.isFinite(intercept) ? intercept : 0;
  }

  /**
   * A voxel's side along axis 0, 1 or 2, in millimetres, which is also what a file with no unit is
   * taken to use.
   */
  public double spacing(int axis) {
    double side = Math.abs(fields.getFloat(PIXDIM + Float.BYTES * (axis + 1)));
    if (!Double.isFinite(side) || side == 0) {
      return 1;
    }
    return switch (fields.get(XYZT_UNITS) & 0b111) {
      case 1 -> side * 1000;
      case 3 -> side / 1000;
      default -> side;
    };
  }

  /**
   * The start of a label file that keeps this header's grid, spacing, units and both of its
   * transforms.
   */
  byte[] forLabels(NiftiType type, int classes) {
    byte[] bytes = new byte[FIRST_VOXEL];
    fields.get(0, bytes, 0, SIZE);
    Arrays.fill(bytes, INTENT_PARAMETERS, INTENT_CODE, (byte) 0);
    // The source's range, description and auxiliary file do not describe the labels.
    Arrays.fill(bytes, GLMAX, QFORM_CODE, (byte) 0);
    Arrays.fill(bytes, INTENT_NAME, MAGIC, (byte) 0);
    ByteBuffer labels = ByteBuffer.wrap(bytes).order(order());
    int rank = Math.min(rank(), 3);
    labels.putShort(DIM, (short) rank);
    for (int axis = rank + 1; axis <= MAX_RANK; axis++) {
      labels.putShort(DIM + Short.BYTES * axis, (short) 1);
    }
    labels.putShort(INTENT_CODE, INTENT_LABEL);
    labels.putShort(DATATYPE, type.code).putShort(BITPIX, (short) (Byte.SIZE * type.sampleBytes));
    labels.putFloat(VOX_OFFSET, FIRST_VOXEL);
    labels.putFloat(SCL_SLOPE, 1).putFloat(SCL_INTER, 0);
    labels.putFloat(CAL_MAX, classes).putFloat(CAL_MIN, 0);
    return bytes;
  }
}
