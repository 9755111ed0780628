/** What the methods that solve a sample, on any metric, have in common. */
@NullMarked
package dev.covey.core.internal.methods.sampled;

import org.jspecify.annotations.NullMarked;
