/** Gaussian mixtures, fitted by expectation-maximisation. */
@NullMarked
package dev.covey.core.internal.methods.gmm;

import org.jspecify.annotations.NullMarked;
