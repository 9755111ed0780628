package dev.covey.internal.cli.command;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.cli.session.Sessions;
import dev.covey.internal.support.Location;
import dev.covey.internal.support.Secrets;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The properties files of --config: one option a line without its dashes, or a Spark setting. */
public final class JobFile {
  private static final String FLAG = "--config";
  private static final long MOST_BYTES = 1 << 20;

  /** ${NAME}, or ${NAME:-default}. */
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(?::-([^}]*))?}");

  /** Options of spark-submit, as the settings that they stand for. Its flags win over those. */
  private static final Map<String, String> SUBMIT_OPTIONS =
      Map.ofEntries(
          Map.entry("master", "spark.master"),
          Map.entry("deploy-mode", "spark.submit.deployMode"),
          Map.entry("name", "spark.app.name"),
          Map.entry("driver-memory", "spark.driver.memory"),
          Map.entry("driver-cores", "spark.driver.cores"),
          Map.entry("executor-memory", "spark.executor.memory"),
          Map.entry("executor-cores", "spark.executor.cores"),
          Map.entry("num-executors", "spark.executor.instances"),
          Map.entry("total-executor-cores", "spark.cores.max"),
          Map.entry("queue", "spark.yarn.queue"),
          Map.entry("jars", "spark.jars"),
          Map.entry("packages", "spark.jars.packages"));

  private JobFile() {}

  /** The words of a command line, with the options of its job files in the place of --config. */
  public static List<String> expand(List<String> words, CommandLine root) throws IOException {
    return expand(words, root, System.getenv());
  }

  static List<String> expand(List<String> words, CommandLine root, Map<String, String> environment)
      throws IOException {
    CommandLine command = root;
    int named = 0;
    while (named < words.size() && command.getSubcommands().containsKey(words.get(named))) {
      command = Objects.requireNonNull(command.getSubcommands().get(words.get(named++)));
    }
    List<String> given = new ArrayList<>();
    Map<String, Line> lines = new TreeMap<>();
    for (int at = named; at < words.size(); at++) {
      String word = words.get(at);
      if (word.startsWith(FLAG + "=")) {
        lines.putAll(read(word.substring(FLAG.length() + 1)));
      } else if (word.equals(FLAG) && at + 1 < words.size()) {
        lines.putAll(read(words.get(++at)));
      } else {
        given.add(word);
      }
    }
    List<String> expanded = new ArrayList<>(words.subList(0, named));
    for (Line line : lines.values()) {
      line.word(command, given, environment).ifPresent(expanded::add);
    }
    expanded.addAll(given);
    expanded.forEach(Secrets::remember);
    return expanded;
  }

  private static Map<String, Line> read(String path) throws IOException {
    // Without a scheme it is this machine's file, whatever the cluster's default file system.
    Location file =
        Location.of(
            path.contains(":/") ? path : "file:" + new File(path).getAbsolutePath(),
            Sessions.hadoopSettings());
    if (!file.exists() || file.isDirectory()) {
      throw new InvalidInputException("--config " + file + " is not a file. Check the path.");
    }
    if (file.files().getFileStatus(file.path()).getLen() > MOST_BYTES) {
      throw new InvalidInputException(
          "--config " + file + " is over a megabyte, so it is no job file. Data goes in --input.");
    }
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(new String(file.read(), StandardCharsets.UTF_8).replace("\uFEFF", "")));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "--config " + file + " has a broken escape. Write each backslash twice.", e);
    }
    Map<String, Line> lines = new HashMap<>();
    for (String written : properties.stringPropertyNames()) {
      String name = written.replaceFirst("^--", "");
      String key = SUBMIT_OPTIONS.getOrDefault(name, name);
      String value = properties.getProperty(written);
      // A value of nothing but an escaped tab or space is meant as it is.
      lines.put(key, new Line(path, key, value.isBlank() ? value : value.strip()));
    }
    return lines;
  }

  private record Line(String path, String key, String text) {
    /** Nothing if the command line sets the option, or if its variables leave it empty. */
    Optional<String> word(
        CommandLine command, List<String> given, Map<String, String> environment) {
      if (key.startsWith("spark.")) {
        return value(environment).map(value -> "--conf=" + key + "=" + value);
      }
      String flag = "--" + key;
      OptionSpec option = command.getCommandSpec().findOption(flag);
      if (option == null || flag.equals(FLAG)) {
        throw new InvalidInputException(
            Phrases.format(
                "%s sets '%s', which a job file of %s cannot hold. It takes the options in"
                    + " the command's --help, master, deploy-mode and spark.* settings.",
                path, key, command.getCommandName()));
      }
      if (given.stream()
          .anyMatch(word -> List.of(option.names()).contains(word.split("=", 2)[0]))) {
        return Optional.empty();
      }
      return value(environment)
          .map(
              value ->
                  value.isEmpty() && option.typeInfo().isBoolean() ? flag : flag + "=" + value);
    }

    private Optional<String> value(Map<String, String> environment) {
      String value =
          VARIABLE
              .matcher(text)
              .replaceAll(
                  match -> {
                    String name = match.group(1);
                    String set = environment.getOrDefault(name, "");
                    if (set.isEmpty() && match.group(2) == null) {
                      throw new InvalidInputException(
                          Phrases.format(
                              "%s uses the environment variable %s, which is not set. Set"
                                  + " it, or give a default as ${%s:-value}.",
                              path, name, name));
                    }
                    return Matcher.quoteReplacement(set.isEmpty() ? match.group(2) : set);
                  });
      return value.isEmpty() && !text.isEmpty() ? Optional.empty() : Optional.of(value);
    }
  }
}
