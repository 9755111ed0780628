package dev.covey.internal.io;

import java.io.Serializable;

/**
 * How the fields of a record are marked off.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param padded whether spaces after a delimiter are layout and not part of the field
 */
record Dialect(char delimiter, char quote, char escape, boolean padded) implements Serializable {

  boolean alignedWithSpaces() {
    return delimiter == ' ';
  }
}
