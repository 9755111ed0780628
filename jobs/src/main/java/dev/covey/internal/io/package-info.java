/** Reads tables from the files that people have, and writes them back with every cell as it was. */
@NullMarked
package dev.covey.internal.io;

import org.jspecify.annotations.NullMarked;
