package dev.covey.internal.cli.command;

import dev.covey.core.internal.option.Option;
import dev.covey.core.internal.option.OptionTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that are made from option tables, and what the user gave for them. */
final class TableFlags {
  private final Map<String, OptionSpec> flags = new HashMap<>();

  /** Of options that share a name, the first makes the flag. */
  void addTo(CommandSpec command, Stream<? extends Option> options) {
    options
        .filter(option -> option.isFlag() && !flags.containsKey(option.name()))
        .forEach(option -> add(command, option.name(), spec(option)));
  }

  void add(CommandSpec command, String name, OptionSpec.Builder builder) {
    OptionSpec flag = builder.build();
    flags.put(name, flag);
    command.addOption(flag);
  }

  static OptionSpec.Builder spec(Option option) {
    OptionSpec.Builder flag = OptionSpec.builder("--" + option.name()).description(option.help());
    if (option.type() == Boolean.class) {
      return flag.type(Boolean.class);
    }
    flag.paramLabel(option.label());
    if (option.type() == List.class || option.type() == Map.class) {
      return flag.type(List.class).auxiliaryTypes(String.class).splitRegex(",");
    }
    Object usual = option.usual();
    return flag.type(String.class)
        .description(
            usual == null
                ? option.help()
                : option.help()
                    + " Default: "
                    + usual.toString().replace(".0E", "e").replaceFirst("\\.0$", "")
                    + ".");
  }

  @Nullable Object given(String name) {
    OptionSpec flag = flags.get(name);
    return flag == null ? null : flag.getValue();
  }

  /** The values that were given for the options of a table, by name. */
  Map<String, Object> given(OptionTable<?> table) {
    Map<String, Object> given = new HashMap<>();
    table.options().forEach(option -> given.compute(option.name(), (name, none) -> given(name)));
    return given;
  }
}
