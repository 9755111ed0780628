/** The exact minimum spanning tree of all rows under mutual reachability, found on regions. */
@NullMarked
package dev.covey.core.internal.spanning;

import org.jspecify.annotations.NullMarked;
