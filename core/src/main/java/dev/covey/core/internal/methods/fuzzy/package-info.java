/** Fuzzy c-means. */
@NullMarked
package dev.covey.core.internal.methods.fuzzy;

import org.jspecify.annotations.NullMarked;
