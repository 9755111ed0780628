package dev.covey.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables for the tests of the report. */
final class Inputs {
  static final String MARKUP = "</script><img onerror=hacked=1 src=x>";

  private Inputs() {}

  static Path csv(Path file, String header, int rows, IntFunction<String> line) throws IOException {
    return Files.write(
        file, Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(line)).toList());
  }

  /**
   * Three blobs, a far row and a bad one. The first feature, every id and a category are named with
   * markup.
   */
  static Path hostile(Path directory) throws IOException {
    Random random = new Random(1);
    return csv(
        directory.resolve("hostile.csv"),
        "id," + MARKUP + ",{{b}} {a|<b>},<!--,kind",
        122,
        row ->
            MARKUP
                + row
                + ","
                + (row == 121 ? MARKUP : row == 120 ? "40" : 8 * (row % 3) + random.nextGaussian())
                + ","
                + (9 * (row % 3 / 2) + random.nextGaussian())
                + ","
                + random.nextGaussian()
                + ","
                + (row % 3 == 0 ? MARKUP : "plain"));
  }

  /**
   * Tight groups on a lattice, in which every name is as long as the page shows, and six times that
   * when escaped.
   */
  static Path crowded(Path directory, int groups, int rows, String filler) throws IOException {
    Random random = new Random(1);
    String header =
        IntStream.range(0, 6)
            .mapToObj(feature -> filler.repeat(60) + feature)
            .collect(Collectors.joining(",", "id,", ""));
    return csv(
        directory.resolve("crowded.csv"),
        header,
        rows,
        row ->
            filler.repeat(60)
                + row
                + ","
                + (20 * (row % groups % 25) + random.nextGaussian())
                + ","
                + (20 * (row % groups / 25) + random.nextGaussian())
                + random.doubles(4).mapToObj(value -> "," + value).collect(Collectors.joining()));
  }
}
