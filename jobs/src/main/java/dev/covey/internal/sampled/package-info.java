/** What the jobs of the sampled methods share. */
@NullMarked
package dev.covey.internal.sampled;

import org.jspecify.annotations.NullMarked;
