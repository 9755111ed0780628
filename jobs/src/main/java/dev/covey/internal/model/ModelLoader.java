package dev.covey.internal.model;

import java.io.IOException;

/**
 * Reads back what a method's {@link Fitted#save} wrote. Public, with a public empty constructor.
 */
public interface ModelLoader {
  Fitted load(ModelReader reader) throws IOException;
}
