/** Cuts text files into slices and lines, for CSV, JSON and libsvm. */
@NullMarked
package dev.covey.internal.io.text;

import org.jspecify.annotations.NullMarked;
