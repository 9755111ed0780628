package dev.covey.internal.image.format;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A decoded picture or volume.
 *
 * @param samples the value at {@code pixel * channels + channel}, exactly as stored: no gamma is
 *     applied
 * @param bits 8 or 16 for unsigned pixels of that width, or {@link #MEASURED}
 * @param alpha whether the last channel is opacity
 * @param nifti the geometry of a NIfTI source
 */
public record Image(
    Shape shape,
    IntToDoubleFunction samples,
    int bits,
    boolean alpha,
    @Nullable NiftiHeader nifti) {
  /**
   * The {@code bits} of samples with no fixed white: signed, wide or floating-point measurements.
   */
  public static final int MEASURED = 0;

  /** A picture of 1 to 4 channels: grey, grey and alpha, RGB, or RGB and alpha. */
  public static Image picture(Shape shape, char[] samples, int bits) {
    return new Image(shape, index -> samples[index], bits, shape.channels() % 2 == 0, null);
  }

  public double sample(int pixel, int channel) {
    return samples.applyAsDouble(pixel * shape.channels() + channel);
  }

  /** The number of channels other than opacity. */
  public int colourChannels() {
    return shape.channels() - (alpha ? 1 : 0);
  }

  /** The value of full intensity, for an image that is not {@link #MEASURED}. */
  public int white() {
    return (1 << bits) - 1;
  }

  /** Whether the pixel is wholly invisible. */
  public boolean transparent(int pixel) {
    return alpha && sample(pixel, shape.channels() - 1) == 0;
  }

  /** The pixel as 8-bit ARGB, for a grey or RGB image that is not {@link #MEASURED}. */
  public int argb(int pixel) {
    int argb = alpha ? eightBits(pixel, shape.channels() - 1) : 0xff;
    for (int channel = 0; channel < 3; channel++) {
      argb = argb << 8 | eightBits(pixel, colourChannels() == 1 ? 0 : channel);
    }
    return argb;
  }

  private int eightBits(int pixel, int channel) {
    return (int) (sample(pixel, channel) * 255 / white() + 0.5);
  }

  /** Names for the channels other than opacity. */
  public List<String> channelNames() {
    if (colourChannels() == 1) {
      return List.of("intensity");
    }
    if (colourChannels() == 3 && bits != MEASURED) {
      return List.of("red", "green", "blue");
    }
    return IntStream.rangeClosed(1, colourChannels())
        .mapToObj(number -> "channel" + number)
        .toList();
  }
}
