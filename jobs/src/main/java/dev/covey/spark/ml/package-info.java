/** Covey's methods as stages of Spark ML pipelines. */
@NullMarked
package dev.covey.spark.ml;

import org.jspecify.annotations.NullMarked;
