/** A Mahalanobis metric from similar and dissimilar pairs. */
@NullMarked
package dev.covey.core.internal.learn;

import org.jspecify.annotations.NullMarked;
