/** The DBSCAN job and its stored model. */
@NullMarked
package dev.covey.internal.dbscan;

import org.jspecify.annotations.NullMarked;
