/** The path that every command shares: read, fit, measure, assign and write. */
@NullMarked
package dev.covey.internal.run;

import org.jspecify.annotations.NullMarked;
