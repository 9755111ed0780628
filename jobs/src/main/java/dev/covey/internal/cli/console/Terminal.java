package dev.covey.internal.cli.console;

/** Text on its way to a terminal. */
public final class Terminal {
  private Terminal() {}

  /** Replaces control characters, so that a value from a file cannot steer the terminal. */
  public static String harmless(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
