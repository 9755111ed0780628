/** Rows rounded to 16 bits, which bound a distance for a quarter of the reading. */
@NullMarked
package dev.covey.core.internal.sketch;

import org.jspecify.annotations.NullMarked;
