/**
 * Parquet on parquet-java's encodings, without a SQL session. Footers are kept as they were
 * written, since the library drops or refuses the types that are newer than itself.
 */
@NullMarked
package dev.covey.internal.io.parquet;

import org.jspecify.annotations.NullMarked;
