/** Adds columns to Parquet files without decoding the columns that they have. */
@NullMarked
package dev.covey.internal.io.parquet;

import org.jspecify.annotations.NullMarked;
