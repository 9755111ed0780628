/** The command line: options in, one run, an exit status out. */
@NullMarked
package dev.covey.internal.cli;

import org.jspecify.annotations.NullMarked;
