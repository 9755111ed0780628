package dev.covey.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** What the suites share: Spark, a clock, scratch files, peers in other processes, and tables. */
final class Bench {
  private static @Nullable Path scratch;

  private Bench() {}

  /** A local Spark on every core with the launcher's settings. */
  static SparkSession spark() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.maxResultSize", "0")
        .config("spark.broadcast.blockSize", "512k")
        .config("spark.broadcast.compress", "false")
        .config("spark.sql.shuffle.partitions", 4L * Runtime.getRuntime().availableProcessors())
        .getOrCreate();
  }

  /** Times one run, after collecting the garbage of whatever came before. */
  static double seconds(Runnable work) {
    System.gc();
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median of three measurements. */
  static double median(DoubleSupplier measurement) {
    return DoubleStream.generate(measurement).limit(3).sorted().toArray()[1];
  }

  /** A path in a directory that is deleted when the JVM ends. */
  static synchronized Path scratch(String name) throws IOException {
    if (scratch == null) {
      Path directory = Files.createTempDirectory("covey-benchmark");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(directory.toFile())));
      scratch = directory;
    }
    return scratch.resolve(name);
  }

  /** Writes rows as little-endian doubles, for R's readBin. */
  static Path writeDoubles(String name, double[][] rows) throws IOException {
    Path file = scratch(name);
    ByteBuffer bytes = ByteBuffer.allocate(8 * rows[0].length).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new java.io.BufferedOutputStream(Files.newOutputStream(file))) {
      for (double[] row : rows) {
        bytes.asDoubleBuffer().put(row);
        out.write(bytes.array());
      }
    }
    return file;
  }

  /** Runs an R script of benchmarks/peers, and returns its lines of "name number". */
  static Figures peer(String script, Object... arguments) throws IOException {
    return figures(
        Stream.concat(
                Stream.of("Rscript", "benchmarks/peers/" + script),
                Arrays.stream(arguments).map(String::valueOf))
            .toList());
  }

  /** Runs a main class in a new JVM with this heap, and returns its lines of "name number". */
  static Figures fork(String heap, Class<?> main, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-Xmx" + heap, "-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return figures(command);
  }

  private static Figures figures(List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);

    Process process = builder.start();
    Map<String, Double> figures = new HashMap<>();
    for (String line :
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList()) {
      String[] words = line.strip().split("\\s+", -1);
      if (words.length == 2 && words[1].matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
        figures.put(words[0], Double.parseDouble(words[1]));
      } else {
        System.err.println(line);
      }
    }
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          command.get(0) + " failed. docs/performance.md lists what the peers need.");
    }
    return new Figures(figures);
  }

  /** Prints the head of a Markdown table. */
  static void header(String... names) {
    System.out.println();
    row((Object[]) names);
    System.out.println("|---".repeat(names.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? String.format(
                            Locale.ROOT, Math.abs(number) < 1e6 ? "%.2f" : "%.4e", number)
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** The numbers that another process printed. */
  record Figures(Map<String, Double> byName) {
    double get(String name) {
      return Objects.requireNonNull(byName.get(name), name + " was not printed");
    }
  }
}
