/** The linkages of hierarchical clustering. */
@NullMarked
package dev.covey.core.internal.methods.hierarchical;

import org.jspecify.annotations.NullMarked;
