/** Fitted models, and the files they are stored in. */
@NullMarked
package dev.covey.internal.model;

import org.jspecify.annotations.NullMarked;
