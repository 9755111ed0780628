package dev.covey.internal.fuzzy;

import dev.covey.core.internal.methods.fuzzy.FuzzyCenters;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.soft.SoftJobs;

/** Reads a stored fuzzy c-means model. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    double fuzziness = reader.get("fuzziness", Double.class);
    reader.require(fuzziness > 1 && Double.isFinite(fuzziness), "the fuzziness is not above 1");
    double[][] centers = SoftJobs.readRows(reader, "centers", reader.dimension());
    return new FittedFuzzy(
        new FuzzyCenters(centers, fuzziness), reader.get("objective", Double.class));
  }
}
