/** Passes over data, wherever it is, and the one loop that iterative methods run in. */
@NullMarked
package dev.covey.core.internal.loop;

import org.jspecify.annotations.NullMarked;
