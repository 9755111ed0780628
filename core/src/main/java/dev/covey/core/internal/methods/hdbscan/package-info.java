/** HDBSCAN, and the cut of its tree into k clusters. */
@NullMarked
package dev.covey.core.internal.methods.hdbscan;

import org.jspecify.annotations.NullMarked;
