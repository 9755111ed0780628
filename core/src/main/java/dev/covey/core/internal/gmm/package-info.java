/** Gaussian mixtures, fitted by expectation-maximisation. */
@NullMarked
package dev.covey.core.internal.gmm;

import org.jspecify.annotations.NullMarked;
