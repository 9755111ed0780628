/** The spectral job and its stored model. */
@NullMarked
package dev.covey.internal.spectral;

import org.jspecify.annotations.NullMarked;
