package dev.covey.internal.io.csv;

import java.io.Serializable;

/**
 * How the fields of a record are marked off.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param padded whether spaces after a delimiter are layout and not part of the field
 * @param doubtful whether the escape is a guess that no quote within quotes has borne out
 */
record Dialect(char delimiter, char quote, char escape, boolean padded, boolean doubtful)
    implements Serializable {
  Dialect escaping(char settled) {
    return new Dialect(delimiter, quote, settled, padded, false);
  }

  boolean alignedWithSpaces() {
    return delimiter == ' ';
  }
}
