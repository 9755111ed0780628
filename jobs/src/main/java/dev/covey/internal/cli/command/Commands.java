package dev.covey.internal.cli.command;

import dev.covey.core.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** The list of commands. Only the one that was asked for is loaded, which keeps start-up short. */
public final class Commands {
  private static final List<Entry> ALL =
      List.of(
          new Entry("kmeans", "KMeansCommand", "round clusters around centres; the fastest"),
          new Entry(
              "gmm", "GmmCommand", "Gaussian mixture: elliptical clusters, with probabilities"),
          new Entry("fuzzy", "FuzzyCommand", "fuzzy c-means: graded membership of each cluster"),
          new Entry("dbscan", "DbscanCommand", "dense regions of any shape, and noise"),
          new Entry("hierarchical", "HierarchicalCommand", "a tree of nested clusters"),
          new Entry("kmedoids", "KMedoidsCommand", "clusters around real rows, on any metric"),
          new Entry("spectral", "SpectralCommand", "connected shapes, such as rings and spirals"),
          new Entry("som", "SomCommand", "a self-organising map on a grid"),
          new Entry(
              "learn-metric",
              "LearnMetricCommand",
              "learn a metric from similar and dissimilar pairs"),
          new Entry("predict", "PredictCommand", "label new rows with a saved model"),
          new Entry("evaluate", "EvaluateCommand", "judge any clustering"),
          new Entry("image", "ImageCommand", "segment, quantize, compress or decompress an image"));

  private Commands() {}

  public static String overview() {
    String commands =
        ALL.stream()
            .map(entry -> String.format(Locale.ROOT, "  %-14s%s%n", entry.name(), entry.purpose()))
            .collect(Collectors.joining());
    return "Usage: covey <command> --input PATH --output DIR [options]\n\nCommands:\n"
        + commands
        + """

        Examples:
          covey kmeans --input examples/faithful.csv --k 2 --output out
          covey kmeans --input sales.parquet --k 2..12 --scale standard --output segments
          covey predict --input new.csv --model segments --output labelled
          covey kmeans --config conf/nightly.properties --master yarn

        Without --master, Covey runs on an embedded Spark. With it, Spark's own options, such as
        --deploy-mode and --conf, go on to spark-submit.

        `covey <command> --help` lists a command's options, and `covey --version` gives the release.
        """;
  }

  public static CommandLine parser(String name) {
    Entry entry =
        ALL.stream()
            .filter(candidate -> candidate.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "'"
                            + name
                            + "' is not a command. Start with one of: "
                            + ALL.stream().map(Entry::name).collect(Collectors.joining(", "))
                            + "."));
    CommandSpec root = CommandSpec.create().name("covey");
    root.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .scopeType(ScopeType.INHERIT)
            .description("Show this help.")
            .build());
    return new CommandLine(root)
        .addSubcommand(name, new CommandLine(entry.type()))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private record Entry(String name, String className, String purpose) {
    Class<?> type() {
      try {
        return Class.forName(Commands.class.getPackageName() + "." + className);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("covey.jar lacks " + className, e);
      }
    }
  }
}
