package dev.covey.internal.image.format;

import dev.covey.core.InvalidInputException;

/** The one wording for a file that cannot be decoded. */
final class Damage {
  private Damage() {}

  static InvalidInputException of(String file, String finding) {
    return new InvalidInputException(
        file
            + " is truncated or damaged: "
            + finding
            + ". Copy or export it again from its source.");
  }

  /** Decoders put the useful words in the innermost cause, and say nothing at the end of a file. */
  static InvalidInputException of(String file, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = cause.getMessage();
    return of(
        file, message == null ? "it ends before the image does" : message.replaceAll("[.!]+$", ""));
  }
}
