/** The path that the quadratic methods share: sample, solve exactly, then label every row. */
@NullMarked
package dev.covey.core.internal.pairwise;

import org.jspecify.annotations.NullMarked;
