/** What the reader of any format gives: a table, its columns and its rows. */
@NullMarked
package dev.covey.internal.io.table;

import org.jspecify.annotations.NullMarked;
