/** The batch self-organising map. */
@NullMarked
package dev.covey.core.internal.som;

import org.jspecify.annotations.NullMarked;
