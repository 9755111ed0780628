/** The tables that Spark SQL reads: ORC, the catalog and DataFrames. */
@NullMarked
package dev.covey.internal.io.sql;

import org.jspecify.annotations.NullMarked;
