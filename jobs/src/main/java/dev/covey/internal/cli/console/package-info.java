/** What a command prints: progress, the summary and failures. */
@NullMarked
package dev.covey.internal.cli.console;

import org.jspecify.annotations.NullMarked;
