/**
 * The report of a run: one HTML file that works offline, drawn from bounded samples and aggregates.
 */
@NullMarked
package dev.covey.internal.report;

import org.jspecify.annotations.NullMarked;
