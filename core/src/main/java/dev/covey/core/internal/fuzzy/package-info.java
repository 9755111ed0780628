/** Fuzzy c-means. */
@NullMarked
package dev.covey.core.internal.fuzzy;

import org.jspecify.annotations.NullMarked;
