/** k-medoids by FasterPAM, on all the rows or on samples that are judged by all the rows. */
@NullMarked
package dev.covey.core.internal.methods.kmedoids;

import org.jspecify.annotations.NullMarked;
