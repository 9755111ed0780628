/** The output directory, which appears whole or not at all. */
@NullMarked
package dev.covey.internal.output;

import org.jspecify.annotations.NullMarked;
