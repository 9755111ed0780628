package dev.covey.internal.image.format;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the samples out of decoded pages. It reads rasters wherever it can, because {@link
 * BufferedImage#getRGB} brightens grey images and cuts deep ones to 8 bits.
 */
final class Samples {
  private Samples() {}

  /**
   * The channels that pages of this model will have: palettes are expanded, and inks become RGB.
   */
  static int channels(ColorModel model) {
    if (model instanceof IndexColorModel palette) {
      return (isGrey(palette) ? 1 : 3) + (model.hasAlpha() ? 1 : 0);
    }
    return isInks(model) ? 3 : model.getNumComponents();
  }

  static Image of(Shape shape, List<BufferedImage> pages) {
    ColorModel model = pages.get(0).getColorModel();
    if (model instanceof IndexColorModel || isInks(model)) {
      return Image.picture(shape, colours(shape, pages), Byte.SIZE);
    }
    pages.forEach(page -> page.coerceData(false));
    int type = model.getTransferType();
    boolean unsigned = type == DataBuffer.TYPE_BYTE || type == DataBuffer.TYPE_USHORT;
    if (unsigned && (model.getNumColorComponents() == 1 || model.getNumColorComponents() == 3)) {
      return Image.picture(
          shape, integers(shape, pages), model.getComponentSize(0) > Byte.SIZE ? 16 : Byte.SIZE);
    }
    int area = shape.width() * shape.height();
    return new Image(
        shape,
        index -> {
          int pixel = index / shape.channels();
          return pages
              .get(pixel / area)
              .getRaster()
              .getSampleDouble(
                  pixel % shape.width(), pixel % area / shape.width(), index % shape.channels());
        },
        Image.MEASURED,
        model.hasAlpha(),
        null);
  }

  private static char[] integers(Shape shape, List<BufferedImage> pages) {
    char[] samples = new char[shape.samples()];
    int[] line = new int[shape.width() * shape.channels()];
    int next = 0;
    for (BufferedImage page : pages) {
      for (int y = 0; y < shape.height(); y++) {
        for (int sample : page.getRaster().getPixels(0, y, shape.width(), 1, line)) {
          samples[next++] = (char) sample;
        }
      }
    }
    return samples;
  }

  private static char[] colours(Shape shape, List<BufferedImage> pages) {
    int[] shifts = shape.channels() <= 2 ? new int[] {0, 24} : new int[] {16, 8, 0, 24};
    char[] samples = new char[shape.samples()];
    int[] line = new int[shape.width()];
    int next = 0;
    for (BufferedImage page : pages) {
      for (int y = 0; y < shape.height(); y++) {
        for (int argb : argbLine(page, y, line)) {
          for (int channel = 0; channel < shape.channels(); channel++) {
            samples[next++] = (char) (argb >> shifts[channel] & 0xff);
          }
        }
      }
    }
    return samples;
  }

  /**
   * Without a profile, Java takes what the inks leave for linear light, and the picture comes out
   * pale.
   */
  private static int[] argbLine(BufferedImage page, int y, int[] line) {
    ColorModel model = page.getColorModel();
    if (!isInks(model) || model.getColorSpace() instanceof ICC_ColorSpace) {
      return page.getRGB(0, y, line.length, 1, line, 0, line.length);
    }
    float[] inks = new float[model.getNumComponents()];
    for (int x = 0; x < line.length; x++) {
      model.getNormalizedComponents(page.getRaster().getDataElements(x, y, null), inks, 0);
      line[x] = 0xff;
      for (int ink = 0; ink < 3; ink++) {
        line[x] = line[x] << Byte.SIZE | Math.round(255 * (1 - inks[ink]) * (1 - inks[3]));
      }
    }
    return line;
  }

  private static boolean isInks(ColorModel model) {
    return model.getColorSpace().getType() == ColorSpace.TYPE_CMYK;
  }

  private static boolean isGrey(IndexColorModel palette) {
    return IntStream.range(0, palette.getMapSize())
        .allMatch(
            entry ->
                palette.getRed(entry) == palette.getGreen(entry)
                    && palette.getRed(entry) == palette.getBlue(entry));
  }
}
