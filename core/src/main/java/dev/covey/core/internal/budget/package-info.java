/** The threads and the memory that a piece of work may use. */
@NullMarked
package dev.covey.core.internal.budget;

import org.jspecify.annotations.NullMarked;
