/** The commands, their flags and job files. */
@NullMarked
package dev.covey.internal.cli.command;

import org.jspecify.annotations.NullMarked;
