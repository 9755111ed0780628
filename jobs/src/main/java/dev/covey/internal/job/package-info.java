/** What a method implements to become a job, and what it gets to work with. */
@NullMarked
package dev.covey.internal.job;

import org.jspecify.annotations.NullMarked;
