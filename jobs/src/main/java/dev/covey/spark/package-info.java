/**
 * Covey's Java API for Spark: one class that fits each method, and the immutable model it returns.
 */
@NullMarked
package dev.covey.spark;

import org.jspecify.annotations.NullMarked;
