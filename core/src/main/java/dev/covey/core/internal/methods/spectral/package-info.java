/** Spectral clustering, after Ng, Jordan and Weiss (2002). */
@NullMarked
package dev.covey.core.internal.methods.spectral;

import org.jspecify.annotations.NullMarked;
