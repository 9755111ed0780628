package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;

/** The largest input that Covey reads. Past these, a file is nearly always not what it seems. */
public final class Limits {
  /** Columns in a table. An array or a Vector counts as one. */
  public static final int COLUMNS = 100_000;

  /** Features in a row, counting every element of arrays and Vectors. */
  public static final int FEATURES = 1 << 24;

  /** Bytes in a line of text, or in a record that spans lines. */
  public static final int RECORD_BYTES = 32 << 20;

  /** Levels of JSON objects and arrays within one another. */
  public static final int NESTING = 64;

  private Limits() {}

  public static void checkColumns(int columns, String source) {
    if (columns > COLUMNS) {
      throw new InvalidInputException(
          Phrases.format(
              "%s has more than %,d columns, which is the limit. Store wide rows as one array or"
                  + " Vector column, or as libsvm.",
              source, COLUMNS));
    }
  }

  public static InvalidInputException recordTooLong(Place place) {
    return new InvalidInputException(
        place
            + " is longer than "
            + (RECORD_BYTES >> 20)
            + " MiB, which is the limit for one row. Check that the file has line breaks and that"
            + " --format is right.");
  }
}
