/** k-means: seeding, Lloyd's iteration with exact sums, and the fitted centres. */
@NullMarked
package dev.covey.core.internal.methods.kmeans;

import org.jspecify.annotations.NullMarked;
