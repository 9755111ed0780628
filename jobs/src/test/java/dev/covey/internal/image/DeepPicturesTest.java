package dev.covey.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Images;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeepPicturesTest {
  @TempDir Path directory;

  private static Image decode(Path file) throws IOException {
    return Images.decode(file.toString(), Files.readAllBytes(file), warning -> {});
  }

  private static int[] samples(Image image) {
    return IntStream.range(0, image.shape().samples())
        .map(at -> (int) image.samples().applyAsDouble(at))
        .toArray();
  }

  @Test
  void aTiffIsTurnedAsItsTagSays() throws IOException {
    Image image = decode(Path.of("src/test/resources/tools/turned.tif"));

    assertThat(image.shape().width()).isEqualTo(2);
    assertThat(samples(image)).containsExactly(4, 1, 5, 2, 6, 3);
  }

  @Test
  void sixteenBitsWithAPredictorAreExactInEveryTile() throws IOException {
    assertThat(samples(decode(Path.of("src/test/resources/tools/predictor.tif"))))
        .isEqualTo(IntStream.range(0, 180).map(at -> at * 4099 % 65_536).toArray());
  }

  @Test
  void quantizingKeepsLevelsThatEightBitsWouldJoin() throws IOException {
    Path input =
        Files.write(
            directory.resolve("deep.png"),
            Png.of(
                Image.picture(new Shape(4, 1, 1, 1), new char[] {1000, 1100, 40_000, 1000}, 16)));

    CommandRun run =
        CommandRun.of(directory.resolve("out"), "image", "quantize", "--k", 3, "--input", input)
            .succeeded();

    assertThat(samples(decode(run.output().resolve("image.png"))))
        .containsExactly(1000, 1100, 40_000, 1000);
  }
}
