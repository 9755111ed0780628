package dev.covey.internal.io;

import dev.covey.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * How the assignments are written.
 *
 * @param format null for the format of the input
 * @param verbatim whether CSV text that a spreadsheet would run is left as it is
 */
public record WriteOptions(@Nullable Format format, boolean verbatim) {

  public WriteOptions {
    if (format == Format.LIBSVM || format == Format.TABLE) {
      throw new InvalidInputException(
          "--output-format "
              + format
              + " cannot hold the assignments, which are files with every input column. Choose"
              + " csv, json, parquet or orc.");
    }
  }

  public static WriteOptions defaults() {
    return new WriteOptions(null, false);
  }

  /** The format in which the rows of {@code source} are written. */
  public Format formatFor(Table source) {
    if (format != null) {
      return format;
    }
    Format input = source.format();
    return input == Format.LIBSVM || input == Format.TABLE ? Format.PARQUET : input;
  }
}
