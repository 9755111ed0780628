/** Learning a metric from a table of pairs. */
@NullMarked
package dev.covey.internal.learn;

import org.jspecify.annotations.NullMarked;
