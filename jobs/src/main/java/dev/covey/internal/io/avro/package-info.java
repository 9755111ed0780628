/** Avro container files, on the Avro library that Spark brings. */
@NullMarked
package dev.covey.internal.io.avro;

import org.jspecify.annotations.NullMarked;
