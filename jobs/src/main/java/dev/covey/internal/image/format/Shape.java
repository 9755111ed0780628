package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.text.Phrases;
import java.util.List;

/**
 * The size of an image. A flat picture has depth 1. Pixels are numbered along x, then y, then z.
 */
public record Shape(int width, int height, int depth, int channels) {
  /** The most values, pixels times channels, that an image may hold. */
  static final long MAX_SAMPLES = 1L << 28;

  /** Decoding holds the file's raster and a copy, and the commands add an index for each pixel. */
  private static final int WORKING_BYTES_PER_SAMPLE = 8;

  /** Checks the size that a header claims, so call it before allocating anything of that size. */
  static Shape claimed(String file, long width, long height, long depth, long channels) {
    String size = describe(width, height, depth);
    if (width < 1 || height < 1 || depth < 1 || channels < 1) {
      throw Damage.of(
          file, "its header gives the impossible size " + size + " with " + channels + " channels");
    }
    double samples = (double) width * height * depth * channels;
    if (samples > MAX_SAMPLES) {
      throw new InvalidInputException(
          Phrases.format(
              "%s claims a size of %s with %d channels, above the limit of %,d values. "
                  + "If the file is not damaged, crop it or scale it down.",
              file, size, channels, MAX_SAMPLES));
    }
    Budget.ofJvm()
        .require(
            (long) samples * WORKING_BYTES_PER_SAMPLE,
            file + " (" + size + ")",
            "crop it or scale it down");
    return new Shape((int) width, (int) height, (int) depth, (int) channels);
  }

  public int pixels() {
    return width * height * depth;
  }

  public int samples() {
    return pixels() * channels;
  }

  /** The width and the height, and for a volume the depth. */
  public List<Integer> sides() {
    return depth == 1 ? List.of(width, height) : List.of(width, height, depth);
  }

  /** Such as {@code 640 x 480} or {@code 181 x 217 x 181}. */
  public String describe() {
    return describe(width, height, depth);
  }

  private static String describe(long width, long height, long depth) {
    return width + " x " + height + (depth == 1 ? "" : " x " + depth);
  }
}
