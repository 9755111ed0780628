/**
 * The options and other vocabulary that Covey's local and Spark APIs share. Wrong options throw
 * {@link dev.covey.core.InvalidInputException} as they are set. A later release may add options,
 * and constants to an enum.
 */
@NullMarked
package dev.covey.core;

import org.jspecify.annotations.NullMarked;
