/** Starting centres that a user gives with --init PATH. */
@NullMarked
package dev.covey.internal.start;

import org.jspecify.annotations.NullMarked;
