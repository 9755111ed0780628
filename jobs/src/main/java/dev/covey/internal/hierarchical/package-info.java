/** The hierarchical job, its stored tree, and cutting that tree again. */
@NullMarked
package dev.covey.internal.hierarchical;

import org.jspecify.annotations.NullMarked;
