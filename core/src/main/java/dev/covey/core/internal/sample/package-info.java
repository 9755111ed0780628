/** Bounded samples that depend on the rows' values and a seed, never on their order. */
@NullMarked
package dev.covey.core.internal.sample;

import org.jspecify.annotations.NullMarked;
