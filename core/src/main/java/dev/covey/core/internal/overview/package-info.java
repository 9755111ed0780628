/** What a reader wants to know of labelled rows, in two passes and bounded memory. */
@NullMarked
package dev.covey.core.internal.overview;

import org.jspecify.annotations.NullMarked;
