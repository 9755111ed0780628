/** The way from the input's units to the space that a model works in. */
@NullMarked
package dev.covey.core.internal.space;

import org.jspecify.annotations.NullMarked;
