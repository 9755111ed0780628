package dev.covey.internal.image.format;

import static dev.covey.internal.image.format.Decoding.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VqFileTest {
  private static final int HEADER_AND_CHECKSUM = 25;

  private static VqImage noise(Shape shape, int side, int bits, int k, long seed) {
    Random random = new Random(seed);
    Tiling tiling = new Tiling(shape, side);
    return new VqImage(
        tiling,
        bits,
        words(random, k * tiling.dimension(), 1 << bits),
        words(random, tiling.blocks(), k));
  }

  private static char[] words(Random random, int count, int bound) {
    char[] words = new char[count];
    for (int at = 0; at < count; at++) {
      words[at] = (char) random.nextInt(bound);
    }
    return words;
  }

  private static byte[] resealed(byte[] file) {
    if (file.length >= 4) {
      CRC32 crc = new CRC32();
      crc.update(file, 0, file.length - 4);
      ByteBuffer.wrap(file).putInt(file.length - 4, (int) crc.getValue());
    }
    return file;
  }

  private static VqImage fixture(String name) throws IOException {
    try (InputStream in = VqFileTest.class.getResourceAsStream(name)) {
      return VqFile.decode(name, in.readAllBytes());
    }
  }

  @Test
  void readsFilesOfVersionOne() throws IOException {
    Image small = fixture("version1-radix.vq").picture();
    assertThat(small.shape()).isEqualTo(new Shape(3, 3, 1, 1));
    assertThat(samples(small)).containsExactly(9, 10, 1, 11, 12, 3, 5, 6, 9);
    Image deep = fixture("version1-deflate.vq").picture();
    assertThat(deep.bits()).isEqualTo(16);
    assertThat(samples(deep)).containsExactly(4000, 5000, 6000, 1000, 2000, 3000);
  }

  @Property(tries = 60, seed = "1")
  void anyImageSurvivesInAtMostLog2KBitsABlock(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 90) int width,
      @ForAll @IntRange(min = 1, max = 4) int channels,
      @ForAll @IntRange(min = 1, max = 5) int side,
      @ForAll @IntRange(min = 1, max = 700) int k,
      @ForAll boolean deep) {
    VqImage image = noise(new Shape(width, 91 - width, 1, channels), side, deep ? 16 : 8, k, seed);
    byte[] file = VqFile.encode(image);
    assertThat(samples(VqFile.decode("the-file", file).picture()))
        .isEqualTo(samples(image.picture()));
    double indexBytes = image.indices.length * Math.log(k) / Math.log(256);
    assertThat((double) file.length)
        .isLessThanOrEqualTo(
            HEADER_AND_CHECKSUM + image.codebook.length * (deep ? 2 : 1) + indexBytes + 9);
  }

  @Test
  void incompressibleGreyMeetsTheTextbookRatios() {
    Shape shape = new Shape(1024, 1024, 1, 1);
    assertThat(VqFile.encode(noise(shape, 2, 8, 200, 1)).length / 0x1p20)
        .isCloseTo(0.239, within(0.001));
    assertThat(VqFile.encode(noise(shape, 2, 8, 4, 1)).length / 0x1p20)
        .isCloseTo(0.063, within(0.001));
  }

  @Test
  void theLargestCodebookAndASmoothImageRoundTrip() {
    VqImage image = noise(new Shape(100, 100, 1, 1), 1, 16, VqImage.MAX_CODEWORDS, 1);
    assertThat(VqFile.decode("the-file", VqFile.encode(image)).indices).isEqualTo(image.indices);
    Arrays.fill(image.indices, (char) 65_535);
    assertThat(VqFile.encode(image).length).isLessThan(2 * VqImage.MAX_CODEWORDS + 200);
    assertThat(VqFile.decode("the-file", VqFile.encode(image)).indices).isEqualTo(image.indices);
  }

  @Test
  void refusesNewerTruncatedAndAbsurdFiles() {
    byte[] file = VqFile.encode(noise(new Shape(20, 20, 1, 1), 2, 8, 5, 1));
    Map.of(
            "version 2", ByteBuffer.wrap(file.clone()).put(4, (byte) 2).array(),
            "checksum", Arrays.copyOf(file, file.length - 1),
            "inside its header", Arrays.copyOf(file, 10),
            "4294967295 x 20", resealed(ByteBuffer.wrap(file.clone()).putInt(8, -1).array()),
            "inside its codebook",
                resealed(ByteBuffer.wrap(file.clone()).putInt(16, 60_000).array()),
            "not a .vq file", new byte[0])
        .forEach(
            (words, bytes) ->
                assertThatThrownBy(() -> VqFile.decode("the-file", bytes))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(words));
  }

  @Property(tries = 1500, seed = "7")
  void aMutatedFileIsRefusedAndWithAMatchingChecksumIsReadOrRefused(
      @ForAll long seed, @ForAll boolean smooth) {
    VqImage image = noise(new Shape(21, 16, 1, 1), 2, 8, 5, seed);
    Arrays.fill(image.indices, 0, smooth ? image.indices.length : 0, (char) 3);
    byte[] whole = VqFile.encode(image);
    byte[] file = Decoding.mutated(whole, whole.length, seed);
    if (!Arrays.equals(file, whole)) {
      assertThatThrownBy(() -> VqFile.decode("the-file", file))
          .isInstanceOf(InvalidInputException.class);
    }
    Decoding.assertReadOrRefused(() -> VqFile.decode("the-file", resealed(file)).picture());
  }
}
