/**
 * Each method on a {@code double[][]}, without Spark. {@code fit} returns an immutable model. A fit
 * uses every core, unless {@code LocalLimits} says otherwise.
 */
@NullMarked
package dev.covey.core.local;

import org.jspecify.annotations.NullMarked;
