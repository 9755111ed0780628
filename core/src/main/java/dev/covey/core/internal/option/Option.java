package dev.covey.core.internal.option;

import org.jspecify.annotations.Nullable;

/** One option, as it is declared beside its getter. */
public interface Option {
  /** The flag without its dashes, such as "max-iter". */
  String name();

  /** The name in a pipeline stage, such as "maxIter". */
  String param();

  /** The plain type that it is given as, such as Integer, String or List. */
  Class<?> type();

  /** Whether it can be written as text, and so has a flag. */
  boolean isFlag();

  /** What stands for the value in the help, such as "N". */
  String label();

  /** What it means, with its choices if it has any. */
  String help();

  /** The default as a number or as text; null if there is none, or it depends on other options. */
  @Nullable Object usual();

  boolean accepts(String text);

  /** What was given, checked; or else the default. */
  @Nullable Object read(@Nullable Object given);
}
