/** The k-means job and its stored model. */
@NullMarked
package dev.covey.internal.kmeans;

import org.jspecify.annotations.NullMarked;
