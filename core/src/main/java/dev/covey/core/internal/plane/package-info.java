/** The plane of the first two principal components. */
@NullMarked
package dev.covey.core.internal.plane;

import org.jspecify.annotations.NullMarked;
