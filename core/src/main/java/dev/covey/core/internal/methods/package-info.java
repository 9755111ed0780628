/** The registry of methods. Each method is defined once, in a package below this one. */
@NullMarked
package dev.covey.core.internal.methods;

import org.jspecify.annotations.NullMarked;
