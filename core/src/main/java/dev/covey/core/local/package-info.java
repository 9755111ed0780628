/** Each method on a {@code double[][]}, on the calling thread and without Spark. */
@NullMarked
package dev.covey.core.local;

import org.jspecify.annotations.NullMarked;
