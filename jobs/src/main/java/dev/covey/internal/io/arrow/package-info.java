/**
 * Arrow IPC, read from its buffers. The Arrow library in Spark 3.5 knows neither the string views
 * that Polars writes nor half floats, and lacks the codecs.
 */
@NullMarked
package dev.covey.internal.io.arrow;

import org.jspecify.annotations.NullMarked;
