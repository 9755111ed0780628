package dev.covey.internal.image.format;

import static dev.covey.internal.image.format.Decoding.assertRefused;
import static dev.covey.internal.image.format.Decoding.decode;
import static dev.covey.internal.image.format.Decoding.samples;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NiftiTest {
  private static ByteBuffer shorts(ByteOrder order) {
    ByteBuffer file = NiftiBytes.file(order, 4, 2, 2, 1, 2);
    return file.putShort((short) -300)
        .putShort((short) 0)
        .putShort((short) 2)
        .putShort((short) 1000);
  }

  @Test
  void readsScaledVoxelsInBothByteOrdersWithAndWithoutGzip() throws IOException {
    for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
      byte[] file = shorts(order).putFloat(112, 0.5f).putFloat(116, 10).array();
      assertThat(decode(file).shape()).isEqualTo(new Shape(2, 1, 2, 1));
      assertThat(samples(decode(file))).containsExactly(-140, 10, 11, 510);
      assertThat(samples(decode(NiftiBytes.gzip(file)))).containsExactly(-140, 10, 11, 510);
    }
  }

  @Test
  void aSlopeOfZeroOrNanMeansNoScaling() {
    for (float slope : new float[] {0, Float.NaN}) {
      assertThat(samples(decode(shorts(BIG_ENDIAN).putFloat(112, slope).putFloat(116, 10).array())))
          .containsExactly(-300, 0, 2, 1000);
    }
  }

  @Test
  void readsEveryRealType() {
    assertThat(
            Stream.of(
                    NiftiBytes.file(BIG_ENDIAN, 2, 1, 1).put((byte) -1),
                    NiftiBytes.file(BIG_ENDIAN, 256, 1, 1).put((byte) -1),
                    NiftiBytes.file(BIG_ENDIAN, 512, 2, 1).putShort((short) -1),
                    NiftiBytes.file(BIG_ENDIAN, 8, 4, 1).putInt(-16_777_217),
                    NiftiBytes.file(BIG_ENDIAN, 768, 4, 1).putInt(-1),
                    NiftiBytes.file(BIG_ENDIAN, 1024, 8, 1).putLong(-5),
                    NiftiBytes.file(BIG_ENDIAN, 1280, 8, 1).putLong(Long.MIN_VALUE),
                    NiftiBytes.file(LITTLE_ENDIAN, 16, 4, 1).putFloat(0.25f),
                    NiftiBytes.file(LITTLE_ENDIAN, 64, 8, 1).putDouble(0.1))
                .map(file -> decode(file.array()).sample(0, 0)))
        .containsExactly(
            255.0, -1.0, 65535.0, -16_777_217.0, 4_294_967_295.0, -5.0, 0x1p63, 0.25, 0.1);
  }

  @Test
  void laterAxesAndColoursBecomeChannels() {
    byte[] voxels = {1, 2, 3, 4, 5, 6};
    assertThat(samples(decode(NiftiBytes.file(BIG_ENDIAN, 2, 1, 3, 1, 1, 2).put(voxels).array())))
        .containsExactly(1, 4, 2, 5, 3, 6);
    Image colour = decode(NiftiBytes.file(BIG_ENDIAN, 128, 3, 2).put(voxels).array());
    assertThat(colour.argb(1)).isEqualTo(0xff040506);
  }

  @Test
  void skipsExtensionsAndConvertsUnits() {
    ByteBuffer file =
        NiftiBytes.file(BIG_ENDIAN, 2, 1, 17).putShort(42, (short) 1).putFloat(108, 368);
    Image image = decode(file.put(368, (byte) 9).put(123, (byte) (8 | 3)).array());
    assertThat(samples(image)).containsExactly(9);
    assertThat(image.nifti().spacing(2)).isEqualTo(0.0025);
  }

  @Test
  void labelsKeepTheGeometryAndDropTheScaling() throws IOException {
    byte[] source = shorts(BIG_ENDIAN).putFloat(112, 0.5f).putFloat(116, 10).array();
    for (int classes : new int[] {3, 300}) {
      byte[] written = Nifti.labels(decode(source), new int[] {0, 1, 2, classes}, classes);
      byte[] plain = new GZIPInputStream(new ByteArrayInputStream(written)).readAllBytes();
      assertThat(samples(decode(written))).containsExactly(0, 1, 2, classes);
      for (int[] range : new int[][] {{40, 48}, {76, 108}, {123, 124}, {252, 328}}) {
        assertThat(Arrays.copyOfRange(plain, range[0], range[1]))
            .isEqualTo(Arrays.copyOfRange(source, range[0], range[1]));
      }
    }
  }

  @Test
  void refusesWhatItCannotReadAndSaysWhy() throws IOException {
    byte[] whole = shorts(BIG_ENDIAN).array();
    assertRefused(Arrays.copyOf(whole, 357), "5 of the 8 bytes");
    assertRefused(Arrays.copyOf(whole, 100), "100 of its header's 348 bytes");
    assertRefused(shorts(BIG_ENDIAN).putInt(42, 0x7fff7fff).array(), "32767 x 32767 x 2");
    assertRefused(shorts(BIG_ENDIAN).putShort(42, (short) -2).array(), "impossible size");
    assertRefused(shorts(BIG_ENDIAN).putShort(70, (short) 32).array(), "datatype 32");
    assertRefused(shorts(BIG_ENDIAN).putInt(0, 540).array(), "NIfTI-2");
    assertRefused(shorts(BIG_ENDIAN).put(345, (byte) 'i').array(), ".hdr and .img");
    byte[] zipped = NiftiBytes.gzip(whole);
    assertRefused(Arrays.copyOf(zipped, zipped.length - 3), "truncated");
    zipped[zipped.length - 6] ^= 1;
    assertRefused(zipped, "damaged");
  }

  @Property(tries = 1500, seed = "7")
  void aMutatedFileIsReadOrRefused(
      @ForAll long seed, @ForAll boolean bigEndian, @ForAll boolean zipped) throws IOException {
    byte[] whole = NiftiBytes.file(bigEndian ? BIG_ENDIAN : LITTLE_ENDIAN, 4, 2, 3, 4, 5).array();
    byte[] file = Decoding.mutated(zipped ? NiftiBytes.gzip(whole) : whole, 124, seed);
    Decoding.assertReadOrRefused(() -> decode(file));
  }
}
