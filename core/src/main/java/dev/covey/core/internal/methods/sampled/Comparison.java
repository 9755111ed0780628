package dev.covey.core.internal.methods.sampled;

import dev.covey.core.Dissimilarity;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.PackedRows;
import dev.covey.core.internal.space.FeatureSpace;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a model compares rows. A caller's own dissimilarity is code, which is never stored: a model
 * that was fitted with one has to be given it again after loading.
 *
 * @param bound false until a loaded model has been given its dissimilarity
 */
public record Comparison(Metric metric, Distance distance, boolean bound) {
  private static final String OWN = "ownDissimilarity";

  public static Comparison of(FeatureSpace space, @Nullable Dissimilarity own) {
    return new Comparison(
        space.metric(), own == null ? space.distance() : Distance.custom(own), true);
  }

  /** A caller's own dissimilarity takes dense rows. */
  public static Needs needs(Metric metric, boolean own) {
    return own ? new Needs(metric, false, true) : Needs.sparseIfWide(metric, true);
  }

  public static Comparison load(ModelReader reader) {
    return new Comparison(
        reader.space().metric(), reader.space().distance(), !reader.get(OWN, Boolean.class));
  }

  public void save(ModelWriter writer, double[][] anchors) {
    writer.put(OWN, own()).putRows("anchors", PackedRows.toBlock(anchors));
  }

  /** Reads the rows that {@link #save} stored. */
  public double[][] loadAnchors(ModelReader reader) {
    Block anchors = reader.getRows("anchors");
    boolean table = metric == Metric.PRECOMPUTED;
    reader.require(
        anchors.rows() > 0
            && anchors.dimension() == (table ? 1 : reader.dimension())
            && Arrays.stream(anchors.values())
                .allMatch(x -> table ? x >= 0 && x < reader.dimension() : Double.isFinite(x)),
        "the anchors do not match the features");
    return IntStream.range(0, anchors.rows())
        .mapToObj(row -> PackedRows.of(anchors, row))
        .toArray(double[][]::new);
  }

  /** Reads the cluster of each of so many anchors. */
  public static int[] loadClusters(ModelReader reader, int anchors) {
    int[] clusters = reader.get("clusters", int[].class);
    long k = Arrays.stream(clusters).distinct().count();
    reader.require(
        clusters.length == anchors && Arrays.stream(clusters).allMatch(c -> c >= 0 && c < k),
        "the clusters do not match the anchors");
    return clusters;
  }

  public Comparison with(Dissimilarity dissimilarity) {
    if (!own()) {
      throw new InvalidInputException(
          "This model was fitted with the metric " + metric + ". Load it without a dissimilarity.");
    }
    return new Comparison(metric, Distance.custom(dissimilarity), true);
  }

  /** Returns the labeler, if it has what it needs to measure. */
  public Labeler usable(Labeler labeler) {
    if (!bound) {
      throw new InvalidInputException(
          "This model was fitted with a dissimilarity written in Java, which a saved model cannot hold."
              + " Label rows from Java, and pass the same dissimilarity to load.");
    }
    return labeler;
  }

  boolean own() {
    return !bound || distance.isCustom();
  }
}
