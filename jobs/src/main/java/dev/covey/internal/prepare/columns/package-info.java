/** Decides which columns are features, and how their cells are read. */
@NullMarked
package dev.covey.internal.prepare.columns;

import org.jspecify.annotations.NullMarked;
