package dev.covey.internal.image;

import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.NiftiHeader;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.internal.report.Page;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Small pictures of an image for its report. Their size is bounded, so that even pure noise fits in
 * the page.
 */
final class Previews {
  private static final int FLAT_SIDE = 512;
  private static final int SLICE_SIDE = 300;
  private static final int OPAQUE = 0xff000000;

  private Previews() {}

  /**
   * Adds a flat image, or three slices through the middle of a volume, in the colours given for its
   * pixels.
   */
  static void add(Page page, String caption, Image image, IntUnaryOperator argbOfPixel) {
    Shape shape = image.shape();
    int[] middle = {shape.width() / 2, shape.height() / 2, shape.depth() / 2};
    if (shape.depth() == 1) {
      slice(page, caption, image, 2, 0, argbOfPixel);
      return;
    }
    for (int axis = 2; axis >= 0; axis--) {
      slice(
          page,
          caption + ", " + "xyz".charAt(axis) + " = " + middle[axis],
          image,
          axis,
          middle[axis],
          argbOfPixel);
    }
  }

  /**
   * The image's own colours or, for measurements, greys from the lowest to the highest value of the
   * first channel.
   */
  static IntUnaryOperator colours(Image image) {
    if (image.bits() == Byte.SIZE
        || (image.bits() != Image.MEASURED && image.colourChannels() == 3)) {
      return image::argb;
    }
    var range =
        IntStream.range(0, image.shape().pixels())
            .mapToDouble(pixel -> image.sample(pixel, 0))
            .filter(Double::isFinite)
            .summaryStatistics();
    return pixel -> {
      double share = (image.sample(pixel, 0) - range.getMin()) / (range.getMax() - range.getMin());
      return OPAQUE | 0x010101 * (int) Math.min(255, Math.max(0, 255 * share));
    };
  }

  private static void slice(
      Page page, String caption, Image image, int axis, int at, IntUnaryOperator argbOfPixel) {
    Shape shape = image.shape();
    int[] lengths = {shape.width(), shape.height(), shape.depth()};
    int[] strides = {1, shape.width(), shape.width() * shape.height()};
    int across = axis == 0 ? 1 : 0;
    int down = axis == 2 ? 1 : 2;
    NiftiHeader geometry = image.nifti();
    // A scan's axes point up the page, and a picture's point down it.
    IntBinaryOperator argb =
        (x, y) ->
            argbOfPixel.applyAsInt(
                at * strides[axis]
                    + x * strides[across]
                    + (geometry == null ? y : lengths[down] - 1 - y) * strides[down]);
    double aspect =
        (double) lengths[across]
            / lengths[down]
            * (geometry == null ? 1 : geometry.spacing(across) / geometry.spacing(down));
    page.picture(
        caption,
        thumbnail(
            lengths[across], lengths[down], shape.depth() == 1 ? FLAT_SIDE : SLICE_SIDE, argb),
        aspect);
  }

  /**
   * Picks pixels and never blends them, since a blend of two labels or palette colours is neither.
   */
  private static byte[] thumbnail(int width, int height, int longestSide, IntBinaryOperator argb) {
    double step = Math.max(1, (double) Math.max(width, height) / longestSide);
    Shape small =
        new Shape(Math.max(1, (int) (width / step)), Math.max(1, (int) (height / step)), 1, 4);
    char[] samples = new char[small.samples()];
    for (int pixel = 0; pixel < small.pixels(); pixel++) {
      int x = pixel % small.width();
      int y = pixel / small.width();
      int rgba = Integer.rotateLeft(argb.applyAsInt((int) (x * step), (int) (y * step)), Byte.SIZE);
      for (int channel = 0; channel < 4; channel++) {
        samples[4 * pixel + channel] = (char) (rgba >>> Byte.SIZE * (3 - channel) & 0xff);
      }
    }
    return Png.of(Image.picture(small, samples, Byte.SIZE));
  }
}
