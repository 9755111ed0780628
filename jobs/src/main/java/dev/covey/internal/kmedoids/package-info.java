/** The k-medoids job and its stored model. */
@NullMarked
package dev.covey.internal.kmedoids;

import org.jspecify.annotations.NullMarked;
