/** Arithmetic that gives the same answer on any machine, and what the machine can do. */
@NullMarked
package dev.covey.core.internal.math;

import org.jspecify.annotations.NullMarked;
