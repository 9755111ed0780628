package dev.covey.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Wide rows of floats around a few topics. */
public final class Embeddings {
  private Embeddings() {}

  public static double[][] rows(int count, int features) {
    Random random = new Random(1);
    double[][] topics = new double[20][features];
    Arrays.stream(topics).forEach(topic -> Arrays.setAll(topic, at -> random.nextGaussian()));
    return IntStream.range(0, count)
        .mapToObj(
            row ->
                Arrays.stream(topics[row % topics.length])
                    .map(value -> Math.rint(1024 * (value + random.nextGaussian())) / 1024)
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Row r has the id "r" + r, and its features in one column. */
  public static Path csv(Path file, double[][] rows) throws IOException {
    return Files.writeString(
        file,
        IntStream.range(0, rows.length)
            .mapToObj(row -> "r" + row + ",\"" + Arrays.toString(rows[row]) + "\"\n")
            .collect(Collectors.joining("", "id,v\n", "")));
  }
}
