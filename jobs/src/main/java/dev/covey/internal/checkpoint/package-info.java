/** Saving a fit between passes, so that a rerun can resume it. */
@NullMarked
package dev.covey.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
