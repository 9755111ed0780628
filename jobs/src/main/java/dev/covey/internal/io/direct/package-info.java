/** Reads Parquet, Arrow and Avro without Spark SQL, which is slow to start. */
@NullMarked
package dev.covey.internal.io.direct;

import org.jspecify.annotations.NullMarked;
