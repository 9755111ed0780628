package dev.covey.internal.image.format;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNG files. */
public final class Png {
  /** The most colours that a palette holds. */
  public static final int MAX_PALETTE = 256;

  private Png() {}

  /** A grey or RGB picture of 8 or 16 bits, with its alpha channel if it has one. */
  public static byte[] of(Image picture) {
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                picture.colourChannels() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            picture.alpha(),
            false,
            picture.alpha() ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            picture.bits() == Byte.SIZE ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
    Shape shape = picture.shape();
    return encode(
        model,
        shape.width(),
        shape.height(),
        index -> (int) picture.samples().applyAsDouble(index));
  }

  /** A palette picture, in as few bits a pixel as its ARGB colours need. */
  public static byte[] indexed(
      int width, int height, int[] palette, IntUnaryOperator entryOfPixel) {
    int bits = 1;
    while (1 << bits < palette.length) {
      bits *= 2;
    }
    // The encoder fills the palette to a power of two. Repeats of the last colour keep new colours
    // out of it.
    int[] filled = Arrays.copyOf(palette, 1 << bits);
    Arrays.fill(filled, palette.length, filled.length, palette[palette.length - 1]);
    ColorModel model =
        new IndexColorModel(bits, filled.length, filled, 0, true, -1, DataBuffer.TYPE_BYTE);
    return encode(model, width, height, entryOfPixel);
  }

  private static byte[] encode(ColorModel model, int width, int height, IntUnaryOperator samples) {
    WritableRaster raster = model.createCompatibleWritableRaster(width, height);
    int[] line = new int[width * raster.getNumBands()];
    for (int y = 0; y < height; y++) {
      int start = y * line.length;
      Arrays.setAll(line, index -> samples.applyAsInt(start + index));
      raster.setPixels(0, y, width, 1, line);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(new BufferedImage(model, raster, false, null), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
