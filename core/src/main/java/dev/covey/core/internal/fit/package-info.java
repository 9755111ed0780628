/** What a method implements, and what it gets to work with. */
@NullMarked
package dev.covey.core.internal.fit;

import org.jspecify.annotations.NullMarked;
