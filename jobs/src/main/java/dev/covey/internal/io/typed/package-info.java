/**
 * What Parquet, Arrow and Avro share: files that carry their own types, and that are written again
 * with more columns without those types passing through Spark's.
 */
@NullMarked
package dev.covey.internal.io.typed;

import org.jspecify.annotations.NullMarked;
