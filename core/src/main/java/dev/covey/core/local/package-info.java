/**
 * Each method on a {@code double[][]}, without Spark. {@code fit} returns an immutable model. The
 * methods that compare all pairs use every core, and the others run on the calling thread.
 */
@NullMarked
package dev.covey.core.local;

import org.jspecify.annotations.NullMarked;
