package dev.covey.internal.image.format;

import static dev.covey.internal.image.format.Decoding.assertRefused;
import static dev.covey.internal.image.format.Decoding.decode;
import static dev.covey.internal.image.format.Decoding.samples;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PicturesTest {
  private static BufferedImage row(int type, int... samples) {
    int bands = new BufferedImage(1, 1, type).getRaster().getNumBands();
    BufferedImage image = new BufferedImage(samples.length / bands, 1, type);
    image.getRaster().setPixels(0, 0, image.getWidth(), 1, samples);
    return image;
  }

  private static byte[] file(String format, BufferedImage... pages) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      if (pages.length == 1) {
        writer.write(pages[0]);
      } else {
        writer.prepareWriteSequence(null);
        for (BufferedImage page : pages) {
          writer.writeToSequence(new IIOImage(page, null, null), null);
        }
      }
    }
    return bytes.toByteArray();
  }

  private static BufferedImage noise() {
    BufferedImage image = new BufferedImage(40, 40, BufferedImage.TYPE_3BYTE_BGR);
    image.getRaster().setPixels(0, 0, 40, 40, new Random(1).ints(4800, 0, 256).toArray());
    return image;
  }

  @Test
  void samplesComeBackExactlyAsStored() throws IOException {
    for (String format : List.of("png", "tiff")) {
      assertThat(samples(decode(file(format, row(BufferedImage.TYPE_BYTE_GRAY, 0, 60, 255)))))
          .containsExactly(0, 60, 255);
      assertThat(samples(decode(file(format, row(BufferedImage.TYPE_USHORT_GRAY, 1, 60_001)))))
          .containsExactly(1, 60_001);
      assertThat(samples(decode(file(format, row(BufferedImage.TYPE_3BYTE_BGR, 1, 2, 3)))))
          .containsExactly(1, 2, 3);
      assertThat(samples(decode(file(format, row(BufferedImage.TYPE_4BYTE_ABGR, 1, 2, 3, 4)))))
          .containsExactly(1, 2, 3, 4);
      assertThat(samples(decode(file(format, row(BufferedImage.TYPE_BYTE_BINARY, 1, 0)))))
          .containsExactly(255, 0);
    }
  }

  @Property(tries = 16, seed = "1")
  void whatIsWrittenIsRead(@ForAll boolean colour, @ForAll boolean alpha, @ForAll boolean deep) {
    Shape shape = new Shape(2, 1, 1, (colour ? 3 : 1) + (alpha ? 1 : 0));
    Image picture =
        new Image(shape, index -> (deep ? 9000 : 30) * index + 1, deep ? 16 : 8, alpha, null);
    Image read = decode(Png.of(picture));
    assertThat(read)
        .extracting(Image::shape, Image::bits, Image::alpha)
        .containsExactly(shape, picture.bits(), alpha);
    assertThat(samples(read)).isEqualTo(samples(picture));
  }

  @Test
  void aPaletteKeepsItsColoursAndTransparency() {
    for (int[] palette :
        new int[][] {
          {0x00000000, 0x80ff0000, 0xff102030},
          {0xff404040, 0xff808080, 0xff000000},
          {0, 0xff555555, 0xffaaaaaa}
        }) {
      byte[] png = Png.indexed(3, 1, palette, pixel -> pixel);
      assertThat(IntStream.range(0, 3).map(decode(png)::argb).toArray()).isEqualTo(palette);
      assertThat(png[25]).as("PNG colour type").isEqualTo((byte) 3);
    }
  }

  @Test
  void tiffPagesFormAVolumeAndMayHoldFloats() throws IOException {
    BufferedImage page = row(BufferedImage.TYPE_BYTE_GRAY, 1, 2);
    List<String> warnings = new ArrayList<>();
    Image stack =
        Images.decode(
            "the-file",
            file("tiff", page, row(BufferedImage.TYPE_BYTE_GRAY, 3, 4), noise()),
            warnings::add);
    assertThat(stack.shape()).isEqualTo(new Shape(2, 1, 2, 1));
    assertThat(samples(stack)).containsExactly(1, 2, 3, 4);
    assertThat(warnings).singleElement().asString().contains("Page 3");

    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_FLOAT);
    BufferedImage floats =
        new BufferedImage(model, model.createCompatibleWritableRaster(1, 2), false, null);
    floats.getRaster().setPixels(0, 0, 1, 2, new float[] {-1.5f, 1e6f});
    assertThat(samples(decode(file("tiff", floats)))).containsExactly(-1.5, 1e6);
  }

  @Test
  void inksBecomeTheLightThatTheyLeave() throws IOException {
    // Two pixels of CMYK: 55, 155, 255, 0 and 0, 0, 0, 155.
    try (InputStream in = getClass().getResourceAsStream("cmyk.tif")) {
      assertThat(samples(decode(in.readAllBytes()))).containsExactly(200, 100, 0, 100, 100, 100);
    }
  }

  @Test
  void aJpegIsTurnedAsItsCameraRecorded() {
    Image stored = Image.picture(new Shape(3, 2, 1, 1), new char[] {1, 2, 3, 4, 5, 6}, 8);
    List<String> turned = new ArrayList<>();
    for (int orientation = 1; orientation <= 8; orientation++) {
      byte[] jpeg =
          HexFormat.of()
              .parseHex(
                  "ffd8ffe1001e4578696600004d4d002a0000000800010112000300000001000"
                      + orientation
                      + "0000ffda");
      Image upright = Exif.uprightJpeg(stored, jpeg);
      turned.add(
          upright.shape().width()
              + ":"
              + Arrays.stream(samples(upright))
                  .mapToObj(sample -> "" + (int) sample)
                  .collect(Collectors.joining()));
    }
    assertThat(turned)
        .containsExactly(
            "3:123456",
            "3:321654",
            "3:654321",
            "3:456123",
            "2:142536",
            "2:415263",
            "2:635241",
            "2:362514");
  }

  @Test
  void refusesTruncatedAbsurdAndForeignFiles() throws IOException {
    for (String format : List.of("png", "jpeg", "tiff")) {
      byte[] whole = file(format, noise());
      assertThat(decode(whole).shape()).isEqualTo(new Shape(40, 40, 1, 3));
      assertRefused(Arrays.copyOf(whole, whole.length * 3 / 4), "truncated");
      assertRefused(Arrays.copyOf(whole, 20), "truncated");
    }
    assertRefused(
        ByteBuffer.wrap(file("png", noise())).putInt(16, 900_000).putInt(20, 900_000).array(),
        "900000 x 900000");
    assertRefused(new byte[0], "is empty");
    assertRefused("a,b\n1,2".getBytes(StandardCharsets.UTF_8), "PNG, JPEG, TIFF or NIfTI-1");
  }

  @Property(tries = 200, seed = "7")
  void aMutatedPictureIsReadOrRefused(@ForAll long seed) throws IOException {
    String format = List.of("png", "jpeg", "tiff").get(Math.floorMod(seed, 3));
    byte[] file = Decoding.mutated(file(format, noise()), 200, seed);
    Decoding.assertReadOrRefused(() -> Images.decode("the-file", file, warning -> {}));
  }
}
