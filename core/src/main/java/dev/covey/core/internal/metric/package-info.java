/** Every metric, from one row to many at a time. */
@NullMarked
package dev.covey.core.internal.metric;

import org.jspecify.annotations.NullMarked;
