package dev.covey.internal.image;

import static dev.covey.internal.image.format.Decoding.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.internal.image.format.Decoding;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.NiftiBytes;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.internal.report.Palette;
import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageCommandsTest {
  @TempDir Path directory;
  private int files;

  private Path file(byte[] content) throws IOException {
    return Files.write(directory.resolve("file" + files++), content);
  }

  private Path picture(int width, int height, int channels, int bits, IntUnaryOperator samples)
      throws IOException {
    return file(
        Png.of(
            new Image(
                new Shape(width, height, 1, channels),
                samples::applyAsInt,
                bits,
                channels % 2 == 0,
                null)));
  }

  private CommandRun image(String command, Path input, Object... more) {
    return CommandRun.of(
        directory.resolve("out" + files++),
        Stream.concat(Stream.of("image", command, "--input", input), Arrays.stream(more))
            .toArray());
  }

  private static Image written(CommandRun run, String name) throws IOException {
    return Decoding.decode(Files.readAllBytes(run.succeeded().output().resolve(name)));
  }

  @Test
  void everyMethodNumbersAScansClassesByIntensityAndGivesTheirVolumes() throws IOException {
    ByteBuffer scan = NiftiBytes.file(ByteOrder.BIG_ENDIAN, 16, 4, 3, 2, 2).putFloat(112, 2);
    for (float value :
        new float[] {0, 90, 91, 92, 93, 10, 11, 50, 51, 52, Float.POSITIVE_INFINITY, Float.NaN}) {
      scan.putFloat(value);
    }
    Path input = file(NiftiBytes.gzip(scan.array()));
    for (String method : List.of("kmeans", "gmm", "fuzzy")) {
      CommandRun run = image("segment", input, "--k", 3, "--method", method, "--mask", "nonzero");
      Image labels = written(run, "image.nii.gz");
      assertThat(labels.shape()).isEqualTo(new Shape(3, 2, 2, 1));
      assertThat(samples(labels)).containsExactly(0, 3, 3, 3, 3, 1, 1, 2, 2, 2, 0, 0);
      assertThat(run.summary().get("volumes")).hasToString("[20.0,30.0,40.0]");
      assertThat(run.summary().at("/centers/0/0").asDouble()).isCloseTo(21, within(0.01));
      assertThat(run.summary().at("/rows/masked").asInt()).isEqualTo(2);
      assertThat(run.summary().at("/rows/skipped").asInt()).isEqualTo(1);
    }
  }

  @Test
  void aMaskFileAndTransparencyLeavePixelsOutAndCopiesCountInTheCost() throws IOException {
    int[] greyAndAlpha = {200, 255, 10, 255, 10, 255, 13, 255, 99, 0, 120, 255};
    Path input = picture(3, 2, 2, 8, at -> greyAndAlpha[at]);
    Path mask = picture(3, 2, 1, 8, at -> at == 5 ? 0 : 1);
    CommandRun run =
        CommandRun.distributed(
            directory.resolve("out"),
            "image",
            "segment",
            "--input",
            input,
            "--k",
            2,
            "--mask",
            mask);
    assertThat(samples(written(run, "image.png"))).containsExactly(2, 1, 1, 1, 0, 0);
    assertThat(written(run, "preview.png").argb(0)).isEqualTo(Palette.argb(1));
    assertThat(run.summary().get("objective").asDouble()).isEqualTo(6);
    image("segment", input, "--k", 2, "--mask", picture(2, 3, 1, 8, at -> 1))
        .refused("--mask", "2 x 3", "3 x 2");
    image("segment", input, "--k", 2, "--mask", picture(3, 2, 1, 8, at -> 0))
        .refused("Every pixel is masked");
  }

  @Test
  void segmentationChoosesAmongCandidates() throws IOException {
    Path input = picture(30, 3, 1, 8, at -> at / 30 * 100 + at % 7);
    assertThat(
            image("segment", input, "--k", "2..5", "--no-report")
                .succeeded()
                .summary()
                .get("sizes"))
        .hasToString("[30,30,30]");
  }

  @Test
  void quantizingKeepsInvisibleTranslucentAndOpaquePixelsAsTheyWere() throws IOException {
    int[] rgba = {
      9, 9, 9, 0, 200, 0, 0, 255, 202, 0, 0, 255, 200, 0, 0, 254, 0, 0, 90, 255, 0, 0, 94, 255
    };
    CommandRun run = image("quantize", picture(6, 1, 4, 8, at -> rgba[at]), "--k", 4);
    assertThat(IntStream.range(0, 6).map(written(run, "image.png")::argb))
        .containsExactly(0, 0xffc90000, 0xffc90000, 0xfec80000, 0xff00005c, 0xff00005c);
    // Squared errors of 1, 1, 4 and 4 in five visible pixels of four channels.
    assertThat(run.summary().get("psnr").asDouble())
        .isCloseTo(10 * Math.log10(255 * 255 / 0.5), within(1e-9));
  }

  @Test
  void compressionOfAnOddSizeReportsWhatDecompressionGives() throws IOException {
    int[] values = new Random(1).ints(13 * 7 * 3, 0, 256).toArray();
    CommandRun run =
        image("compress", picture(13, 7, 3, 8, at -> values[at]), "--k", 5, "--block", 3)
            .succeeded();
    Image restored = written(image("decompress", run.output().resolve("image.vq")), "image.png");
    assertThat(restored.shape()).isEqualTo(new Shape(13, 7, 1, 3));
    double[] copy = samples(restored);
    assertThat(copy).isEqualTo(samples(written(run, "image.png")));
    double error =
        IntStream.range(0, values.length)
            .mapToDouble(at -> Math.pow(values[at] - copy[at], 2))
            .average()
            .orElseThrow();
    assertThat(run.summary().get("psnr").asDouble())
        .isCloseTo(10 * Math.log10(255 * 255 / error), within(1e-9));
    assertThat(run.summary().get("ratio").asDouble())
        .isEqualTo((double) Files.size(run.output().resolve("image.vq")) / values.length);
  }

  @Test
  void fewerDistinctBlocksThanKAreStoredExactlyEvenInSixteenBits() throws IOException {
    Path input = picture(5, 3, 1, 16, at -> at % 5 < 2 ? 60_000 : 7);
    CommandRun run = image("compress", input, "--k", 200).succeeded();
    assertThat(samples(written(image("decompress", run.output()), "image.png")))
        .isEqualTo(samples(Decoding.decode(Files.readAllBytes(input))));
    assertThat(run.summary().get("psnr").isNull()).isTrue();
    assertThat(run.err()).contains("only 2 distinct blocks");
  }

  @Test
  void wrongFilesAndOptionsAreRefused() throws IOException {
    Path input = picture(4, 4, 1, 8, at -> at);
    image("quantize", input, "--k", 257).refused("--k", "256");
    image("compress", input, "--k", 2, "--block", 0).refused("--block");
    image("segment", input, "--k", 2, "--fuzziness", 3).refused("--method fuzzy");
    image("segment", directory.resolve("absent.png"), "--k", 2)
        .refused("absent.png", "does not exist");
    image("segment", file(Arrays.copyOf(Files.readAllBytes(input), 50)), "--k", 2)
        .refused("truncated");
    image("compress", file(NiftiBytes.file(ByteOrder.BIG_ENDIAN, 2, 1, 2, 2, 2).array()), "--k", 2)
        .refused("image segment");
    image("quantize", picture(2, 2, 4, 8, at -> 0), "--k", 2).refused("transparent");
    image("decompress", input).refused("not a .vq file");
  }
}
