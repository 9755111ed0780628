/** The job and the stored model of a self-organising map. */
@NullMarked
package dev.covey.internal.som;

import org.jspecify.annotations.NullMarked;
