package dev.covey.internal.cli.command;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.methods.Methods;
import dev.covey.core.internal.text.Phrases;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** The list of commands. Only the one that was asked for is built, which keeps start-up short. */
public final class Commands {
  private static final List<Entry> ALL =
      Stream.concat(
              Methods.ALL.stream()
                  .map(
                      method ->
                          new Entry(
                              method.name(),
                              method.about().purpose(),
                              () -> new FitCommand(method))),
              Stream.of(
                  new Entry(
                      "learn-metric",
                      "learn a metric from similar and dissimilar pairs",
                      LearnMetricCommand::new),
                  new Entry("predict", "label new rows with a saved model", PredictCommand::new),
                  new Entry("evaluate", "judge any clustering", EvaluateCommand::new),
                  new Entry(
                      "image",
                      "segment, quantize, compress or decompress an image",
                      ImageCommand::new)))
          .toList();

  private Commands() {}

  public static String overview() {
    String commands =
        ALL.stream()
            .map(entry -> Phrases.format("  %-14s%s%n", entry.name(), entry.purpose()))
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
        .addSubcommand(name, declared(new CommandLine(entry.command().get())))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private static CommandLine declared(CommandLine parser) {
    if (parser.getCommand() instanceof CoveyCommand command) {
      command.declare(parser.getCommandSpec());
    }
    parser.getSubcommands().values().forEach(Commands::declared);
    return parser;
  }

  private record Entry(String name, String purpose, Supplier<Object> command) {}
}
