/** What mixtures and fuzzy c-means share: tiles of rows, their kernels, starts and labelling. */
@NullMarked
package dev.covey.core.internal.methods.soft;

import org.jspecify.annotations.NullMarked;
