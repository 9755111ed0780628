/**
 * The image commands: pixels or blocks become weighted rows for the ordinary jobs, and their labels
 * become an image.
 */
@NullMarked
package dev.covey.internal.image;

import org.jspecify.annotations.NullMarked;
