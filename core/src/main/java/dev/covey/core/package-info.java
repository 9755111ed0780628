/** The options and other vocabulary that Covey's local and Spark APIs share. */
@NullMarked
package dev.covey.core;

import org.jspecify.annotations.NullMarked;
