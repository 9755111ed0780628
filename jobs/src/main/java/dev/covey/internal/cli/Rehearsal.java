package dev.covey.internal.cli;

import dev.covey.internal.spark.SparkPoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Small runs that load the classes that real ones need, for the launcher's class-data archive. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Works in the given empty directory. */
  public static void main(String[] args) throws IOException {
    Path directory = Path.of(args[0]);
    String rows =
        IntStream.range(0, 200)
            .mapToObj(row -> row % 17 + "," + row % 5 + "\n")
            .collect(Collectors.joining("", "x,y\n", ""));
    Path csv = Files.writeString(directory.resolve("rows.csv"), rows);
    try (Sessions sessions = new Sessions("rehearsal", false)) {
      SparkSession spark = sessions.get();
      kmeans(csv, directory.resolve("csv"), "csv");
      spark.conf().set(SparkPoints.DRIVER_VALUES, "0");
      kmeans(csv, directory.resolve("parquet"), "parquet");
      kmeans(directory.resolve("parquet/assignments"), directory.resolve("again"), "parquet");
    }
    System.exit(0);
  }

  private static void kmeans(Path input, Path output, String format) {
    String[] words = {
      "kmeans",
      "--k",
      "3",
      "--input",
      input.toString(),
      "--output",
      output.toString(),
      "--output-format",
      format
    };
    Main.run(words, System.out, System.err);
  }
}
