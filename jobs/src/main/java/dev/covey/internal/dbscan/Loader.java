package dev.covey.internal.dbscan;

import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;

/** Reads a stored DBSCAN model. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    return StoredCores.read(reader);
  }
}
