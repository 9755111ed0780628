/** What every step of a run shares: its Spark, its summary, its clock and its progress. */
@NullMarked
package dev.covey.internal.job;

import org.jspecify.annotations.NullMarked;
