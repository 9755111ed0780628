/** The options of a method as its flags, stages and stored models see them. */
@NullMarked
package dev.covey.core.internal.option;

import org.jspecify.annotations.NullMarked;
