/** Reads JSON in its usual shapes. */
@NullMarked
package dev.covey.internal.io.json;

import org.jspecify.annotations.NullMarked;
