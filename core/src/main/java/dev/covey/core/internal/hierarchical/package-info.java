/** The linkages of hierarchical clustering. */
@NullMarked
package dev.covey.core.internal.hierarchical;

import org.jspecify.annotations.NullMarked;
