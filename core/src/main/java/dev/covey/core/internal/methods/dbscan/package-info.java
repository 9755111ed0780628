/** Exact DBSCAN on regions of space that exchange only what lies near their edges. */
@NullMarked
package dev.covey.core.internal.methods.dbscan;

import org.jspecify.annotations.NullMarked;
