package dev.covey.internal.io.files;

import dev.covey.core.InvalidInputException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the input. Whatever is null is detected.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param quote {@link #NO_QUOTE} if quotes are ordinary characters
 * @param escape what stands before a quote inside a quoted field
 * @param skipLines the number of lines above the table
 * @param decimal the decimal mark, a point or a comma
 * @param missing the texts that stand for no value, besides an empty cell
 * @param sheet of a workbook, by its name or its number from 1
 */
public record ReadOptions(
    @Nullable Format format,
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Character quote,
    @Nullable Character escape,
    @Nullable Boolean header,
    @Nullable Integer skipLines,
    @Nullable Character decimal,
    @Nullable List<String> missing,
    @Nullable String sheet) {
  public static final char NO_QUOTE = '\0';

  public ReadOptions {
    requireAscii(delimiter, "--delimiter");
    requireAscii(quote, "--quote");
    requireAscii(escape, "--escape");
    if (delimiter != null && delimiter.equals(quote == null ? Character.valueOf('"') : quote)) {
      throw new InvalidInputException("--delimiter and --quote must be different characters.");
    }
    if (skipLines != null && skipLines < 0) {
      throw new InvalidInputException("--skip-lines must be 0 or more, not " + skipLines + ".");
    }
    if (decimal != null && decimal != '.' && decimal != ',') {
      throw new InvalidInputException("--decimal must be point or comma, not " + decimal + ".");
    }
    missing = missing == null ? null : List.copyOf(missing);
  }

  /** Detects everything. */
  public static ReadOptions defaults() {
    return new ReadOptions(null, null, null, null, null, null, null, null, null, null);
  }

  private static void requireAscii(@Nullable Character character, String flag) {
    if (character != null && (character > 127 || character == '\n' || character == '\r')) {
      throw new InvalidInputException(flag + " must be one ASCII character, and not a line break.");
    }
  }
}
