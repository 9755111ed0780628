/** Writes rows as part files. */
@NullMarked
package dev.covey.internal.io.write;

import org.jspecify.annotations.NullMarked;
