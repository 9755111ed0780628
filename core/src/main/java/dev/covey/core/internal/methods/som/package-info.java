/** The batch self-organising map. */
@NullMarked
package dev.covey.core.internal.methods.som;

import org.jspecify.annotations.NullMarked;
