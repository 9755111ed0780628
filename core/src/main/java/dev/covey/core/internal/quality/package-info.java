/** Measures of a clustering, and the rules that choose the number of clusters. */
@NullMarked
package dev.covey.core.internal.quality;

import org.jspecify.annotations.NullMarked;
