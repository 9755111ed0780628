/** Rows packed into primitive arrays, and the labels that a model gives them. */
@NullMarked
package dev.covey.core.internal.block;

import org.jspecify.annotations.NullMarked;
