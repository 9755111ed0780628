/** What each feature looks like: ranges, moments and quantiles, the same in any row order. */
@NullMarked
package dev.covey.core.internal.profile;

import org.jspecify.annotations.NullMarked;
