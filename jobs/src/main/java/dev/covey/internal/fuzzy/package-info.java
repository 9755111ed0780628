/** The fuzzy c-means job and its stored model. */
@NullMarked
package dev.covey.internal.fuzzy;

import org.jspecify.annotations.NullMarked;
