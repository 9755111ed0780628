/** Works out the feature space of a table, and stores it. */
@NullMarked
package dev.covey.internal.prepare.space;

import org.jspecify.annotations.NullMarked;
