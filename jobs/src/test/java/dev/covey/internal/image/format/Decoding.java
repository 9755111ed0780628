package dev.covey.internal.image.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.InvalidInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What the tests of the readers share. */
public final class Decoding {
  private Decoding() {}

  public static Image decode(byte[] bytes) {
    return Images.decode(
        "the-file",
        bytes,
        warning -> {
          throw new AssertionError(warning);
        });
  }

  public static double[] samples(Image image) {
    return IntStream.range(0, image.shape().samples()).mapToDouble(image.samples()).toArray();
  }

  static void assertRefused(byte[] bytes, String words) {
    assertThatThrownBy(() -> decode(bytes))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("the-file", words);
  }

  /** A copy with a few of its first bytes replaced, often by extremes, and sometimes cut short. */
  static byte[] mutated(byte[] bytes, int reach, long seed) {
    Random random = new Random(seed);
    byte[] copy = bytes.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int[] choices = {0, 1, 0x7f, 0x80, 0xff, random.nextInt(256)};
      copy[random.nextInt(Math.min(reach, copy.length))] =
          (byte) choices[random.nextInt(choices.length)];
    }
    return random.nextInt(5) == 0 ? Arrays.copyOf(copy, random.nextInt(copy.length)) : copy;
  }

  /**
   * A reader may accept a changed file only if every sample can then be read, and may fail in one
   * way only.
   */
  static void assertReadOrRefused(Supplier<Image> reader) {
    Image image;
    try {
      image = reader.get();
    } catch (InvalidInputException refusal) {
      assertThat(refusal).hasMessageContaining("the-file");
      return;
    }
    assertThat(samples(image)).isNotEmpty();
  }
}
