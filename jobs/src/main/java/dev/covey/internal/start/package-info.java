/** Where an iterative method starts, and the options that such methods share. */
@NullMarked
package dev.covey.internal.start;

import org.jspecify.annotations.NullMarked;
