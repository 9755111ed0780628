/** Pairs rows with their labels, and adds these as columns. */
@NullMarked
package dev.covey.internal.assign;

import org.jspecify.annotations.NullMarked;
