/** Image files as bytes in and bytes out: PNG, JPEG, TIFF, NIfTI-1 and Covey's own {@code .vq}. */
@NullMarked
package dev.covey.internal.image.format;

import org.jspecify.annotations.NullMarked;
