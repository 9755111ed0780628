/** Reads libsvm text. */
@NullMarked
package dev.covey.internal.io.libsvm;

import org.jspecify.annotations.NullMarked;
