/** Finds the files of an input, and tells their format. */
@NullMarked
package dev.covey.internal.io.files;

import org.jspecify.annotations.NullMarked;
