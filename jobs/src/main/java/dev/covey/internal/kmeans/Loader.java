package dev.covey.internal.kmeans;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.methods.kmeans.CenterLabeler;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads a stored k-means model. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    Block centers = reader.getRows("centers");
    int[] tieOrder = reader.get("tieOrder", int[].class);
    reader.require(
        centers.dimension() == reader.dimension(), "the centres do not match the features");
    reader.require(
        Arrays.stream(centers.values()).allMatch(Double::isFinite), "a centre is not finite");
    reader.require(
        Arrays.equals(
            Arrays.stream(tieOrder).sorted().toArray(),
            IntStream.range(0, centers.rows()).toArray()),
        "tieOrder does not list each cluster once");
    boolean cosine = reader.getEnum("metric", Metric.class) == Metric.COSINE;
    return new FittedKMeans(
        new CenterLabeler(centers, tieOrder, cosine), reader.get("objective", Double.class));
  }
}
