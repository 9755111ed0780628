package dev.covey.internal.cli;

/** Text on its way to a terminal. */
final class Terminal {
  private Terminal() {}

  /** Replaces control characters, so that a value from a file cannot steer the terminal. */
  static String harmless(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
