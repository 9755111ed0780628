/** Starts the Spark that a command runs on. */
@NullMarked
package dev.covey.internal.cli.session;

import org.jspecify.annotations.NullMarked;
