/** The entry points that only the launcher calls. */
@NullMarked
package dev.covey.internal.cli.launch;

import org.jspecify.annotations.NullMarked;
