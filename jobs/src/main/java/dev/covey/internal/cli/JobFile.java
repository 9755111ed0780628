package dev.covey.internal.cli;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The properties file of --config: one option a line, without its dashes. */
final class JobFile {
  private static final String FLAG = "--config";

  /** ${NAME}, or ${NAME:-default}. */
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(?::-([^}]*))?}");

  private JobFile() {}

  /** The words of a command line, followed by the file's options that they do not set. */
  static List<String> expand(List<String> words, CommandLine root) throws IOException {
    Optional<String> path = path(words);
    if (path.isEmpty()) {
      return words;
    }
    CommandLine command = root;
    for (int at = 0;
        at < words.size() && command.getSubcommands().containsKey(words.get(at));
        at++) {
      command = Objects.requireNonNull(command.getSubcommands().get(words.get(at)));
    }
    List<String> expanded = new ArrayList<>(words);
    Properties properties = read(path.get());
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      String flag = key.startsWith("--") ? key : "--" + key;
      OptionSpec option = command.getCommandSpec().findOption(flag);
      if (option == null) {
        throw new InvalidInputException(
            path.get()
                + " sets '"
                + key
                + "', which is not an option of "
                + command.getCommandName()
                + ". See its --help; Spark's own options go on the command line.");
      }
      if (words.stream().noneMatch(word -> word.equals(flag) || word.startsWith(flag + "="))) {
        String value = substitute(properties.getProperty(key).strip(), System.getenv(), path.get());
        expanded.add(value.isEmpty() && option.typeInfo().isBoolean() ? flag : flag + "=" + value);
      }
    }
    return expanded;
  }

  private static Optional<String> path(List<String> words) {
    for (int at = words.size() - 1; at >= 0; at--) {
      if (words.get(at).startsWith(FLAG + "=")) {
        return Optional.of(words.get(at).substring(FLAG.length() + 1));
      }
      if (words.get(at).equals(FLAG) && at + 1 < words.size()) {
        return Optional.of(words.get(at + 1));
      }
    }
    return Optional.empty();
  }

  private static Properties read(String path) throws IOException {
    Configuration configuration = new Configuration();
    // Without a scheme it is the driver's own file, as with spark-submit's --files.
    Location file =
        Location.of(
            path.contains(":/") ? path : "file:" + new java.io.File(path).getAbsolutePath(),
            configuration);
    if (!file.exists() || file.isDirectory()) {
      throw new InvalidInputException("--config " + file + " is not a file. Check the path.");
    }
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(new String(file.read(), StandardCharsets.UTF_8).replace("\uFEFF", "")));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "--config " + file + " has a broken escape. Write each backslash twice.", e);
    }
    return properties;
  }

  static String substitute(String value, Map<String, String> environment, String path) {
    return VARIABLE
        .matcher(value)
        .replaceAll(
            match -> {
              String set = environment.getOrDefault(match.group(1), "");
              if (set.isEmpty() && match.group(2) == null) {
                throw new InvalidInputException(
                    path
                        + " uses the environment variable "
                        + match.group(1)
                        + ", which is not set. Set it, or give a default as ${"
                        + match.group(1)
                        + ":-value}.");
              }
              return Matcher.quoteReplacement(set.isEmpty() ? match.group(2) : set);
            });
  }
}
