/** The Gaussian mixture job and its stored model. */
@NullMarked
package dev.covey.internal.gmm;

import org.jspecify.annotations.NullMarked;
