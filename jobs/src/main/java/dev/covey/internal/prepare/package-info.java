/**
 * Turns a table into cached blocks: chooses the features, sets bad rows aside, imputes and scales.
 */
@NullMarked
package dev.covey.internal.prepare;

import org.jspecify.annotations.NullMarked;
