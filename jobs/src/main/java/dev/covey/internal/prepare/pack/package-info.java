/** Packs rows into cached blocks. */
@NullMarked
package dev.covey.internal.prepare.pack;

import org.jspecify.annotations.NullMarked;
