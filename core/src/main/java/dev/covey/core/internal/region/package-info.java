/** Rows dealt into regions of space, and models that label a row by its nearest stored point. */
@NullMarked
package dev.covey.core.internal.region;

import org.jspecify.annotations.NullMarked;
