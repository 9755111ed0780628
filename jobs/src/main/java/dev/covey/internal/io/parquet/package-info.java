/**
 * Parquet a column at a time, on parquet-java's pages and without a SQL session: decodes features
 * in bulk, and adds columns to files without decoding the columns that they have.
 */
@NullMarked
package dev.covey.internal.io.parquet;

import org.jspecify.annotations.NullMarked;
