/** What the jobs of mixtures and fuzzy c-means share. */
@NullMarked
package dev.covey.internal.soft;

import org.jspecify.annotations.NullMarked;
