/** The wording of messages. */
@NullMarked
package dev.covey.core.internal.text;

import org.jspecify.annotations.NullMarked;
