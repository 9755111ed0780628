/** What Covey needs of Spark: passes over an RDD, shipping values, and rows without conversion. */
@NullMarked
package dev.covey.internal.spark;

import org.jspecify.annotations.NullMarked;
