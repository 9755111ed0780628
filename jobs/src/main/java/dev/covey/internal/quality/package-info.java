/** Puts the measures of a clustering, and the choice of k, into a run's summary. */
@NullMarked
package dev.covey.internal.quality;

import org.jspecify.annotations.NullMarked;
