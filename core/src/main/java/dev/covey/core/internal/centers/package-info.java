/**
 * Finding each row's nearest centre: quickly, and exactly as direct differences in doubles would.
 */
@NullMarked
package dev.covey.core.internal.centers;

import org.jspecify.annotations.NullMarked;
