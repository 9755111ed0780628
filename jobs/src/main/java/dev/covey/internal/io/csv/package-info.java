/** Reads delimited text, and guesses its dialect and its header. */
@NullMarked
package dev.covey.internal.io.csv;

import org.jspecify.annotations.NullMarked;
