/** Small things that every layer uses: JSON, the version, files and secrets. */
@NullMarked
package dev.covey.internal.support;

import org.jspecify.annotations.NullMarked;
