/** Data in numbered parts that exchange messages, in one JVM or on a cluster. */
@NullMarked
package dev.covey.core.internal.shard;

import org.jspecify.annotations.NullMarked;
