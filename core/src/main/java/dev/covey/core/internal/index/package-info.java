/** Exact neighbour search: a tree of boxes over a grid or over k-d splits. */
@NullMarked
package dev.covey.core.internal.index;

import org.jspecify.annotations.NullMarked;
