package dev.covey.core;

import dev.covey.core.internal.option.Option;
import dev.covey.core.internal.text.Phrases;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one declaration of an option: its name, type, range, default and help. */
final class Declaration<T> implements Option {
  private static final String AUTO = "auto";

  private final String name;
  private final ValueForm<T> form;
  private final String help;
  private String key;
  private String param;
  private String advice = "";
  private boolean automatic;
  private @Nullable T constant;
  private Function<Map<String, Object>, @Nullable T> usual = earlier -> null;
  private @Nullable String replaced;
  private String replacedKey = "";

  /** A "%s" in the help stands for the range. */
  Declaration(String name, ValueForm<T> form, String help) {
    this.name = name;
    this.form = form;
    this.help = help;
    key =
        Pattern.compile("-(.)")
            .matcher(name)
            .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    param = key;
  }

  Declaration<T> usually(T value) {
    constant = value;
    return following(earlier -> value);
  }

  /** A default that follows from the options above it in the table, which it gets by their keys. */
  Declaration<T> following(Function<Map<String, Object>, @Nullable T> rule) {
    usual = rule;
    return this;
  }

  /** Without a value, or with "auto", the method works it out from the data. */
  Declaration<T> automatic() {
    automatic = true;
    return this;
  }

  Declaration<T> storedAs(String value) {
    key = value;
    return this;
  }

  Declaration<T> asParam(String value) {
    param = value;
    return this;
  }

  /** What a refusal ends with. */
  Declaration<T> advising(String value) {
    advice = " " + value;
    return this;
  }

  /** For a value that only code can give: a model records the option that it replaces as this. */
  Declaration<T> replacing(String otherKey, String word) {
    replaced = word;
    replacedKey = otherKey;
    return this;
  }

  String key() {
    return key;
  }

  /** A value that is given, checked; or else the default. */
  @Nullable T resolve(@Nullable Object given, Map<String, Object> earlier) {
    if (given == null || isAuto(given)) {
      return usual.apply(earlier);
    }
    T value = parse(given);
    if (value == null) {
      throw new InvalidInputException(
          "--%s cannot be %s: give %s%s.%s"
              .formatted(
                  name,
                  given instanceof Number ? given : Phrases.quote(given.toString()),
                  form.range(),
                  automatic ? ", or auto" : "",
                  advice));
    }
    return value;
  }

  boolean isUsual(@Nullable Object value) {
    return Objects.equals(value, constant);
  }

  void store(@Nullable Object value, Map<String, Object> stored) {
    if (replaced == null && (value != null || automatic)) {
      stored.put(key, value == null ? AUTO : plain(value));
    } else if (replaced != null && !isUsual(value)) {
      stored.put(replacedKey, replaced);
    }
  }

  private boolean isAuto(Object given) {
    return automatic && given instanceof String text && text.strip().equalsIgnoreCase(AUTO);
  }

  private @Nullable T parse(Object given) {
    try {
      return form.reader().apply(given);
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  private static Object plain(Object value) {
    return value instanceof Number || value instanceof List<?> ? value : value.toString();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String param() {
    return param;
  }

  @Override
  public Class<?> type() {
    return form.type();
  }

  @Override
  public boolean isFlag() {
    return replaced == null;
  }

  @Override
  public String label() {
    return form.label() + (automatic ? "|auto" : "");
  }

  @Override
  public String help() {
    return help.formatted(form.range());
  }

  @Override
  public @Nullable Object usual() {
    return constant == null ? null : plain(constant);
  }

  @Override
  public boolean accepts(String text) {
    return isAuto(text) || parse(text) != null;
  }

  @Override
  public @Nullable T read(@Nullable Object given) {
    return resolve(given, Map.of());
  }
}
