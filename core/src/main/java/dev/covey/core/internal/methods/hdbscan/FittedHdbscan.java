package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.fit.ShardLabeler;
import dev.covey.core.internal.region.DenseAnchors;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.StoredAnchors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An HDBSCAN model: every distinct training row with its cluster and its level.
 *
 * @param points how many of those there are
 */
public record FittedHdbscan(
    int minPoints, double minClusterSize, double treeWeight, long points, DenseAnchors anchors)
    implements Model {
  private static final String PART = "points";

  static FittedHdbscan load(ModelReader reader) {
    int k = reader.get("k", Integer.class);
    long points = reader.get("distinctPoints", Long.class);
    reader.require(k >= 0 && k <= points && points > 0, "k is out of range");
    double[][] levels = k == 0 ? new double[0][] : reader.getRows("levels", 2).toDense().toRows();
    reader.require(levels.length == k, "the levels do not match the clusters");
    Strengths strengths =
        new Strengths(
            new Geometry(reader.getEnum("metric", Metric.class), reader.dimension()),
            Arrays.stream(levels).mapToDouble(pair -> pair[0]).toArray(),
            Arrays.stream(levels).mapToDouble(pair -> pair[1]).toArray());
    return new FittedHdbscan(
        reader.get("minPoints", Integer.class),
        reader.get("minClusterSize", Double.class),
        reader.get("treeWeight", Double.class),
        points,
        StoredAnchors.read(reader, PART, strengths, k + 1, points));
  }

  private Strengths strengths() {
    return (Strengths) anchors.anchoring();
  }

  @Override
  public Method<?> method() {
    return HdbscanMethod.INSTANCE;
  }

  @Override
  public int k() {
    return strengths().reaches.length;
  }

  @Override
  public Needs needs() {
    return new Needs(strengths().geometry.metric(), false, false);
  }

  @Override
  public boolean knowsNoise() {
    return true;
  }

  @Override
  public Labeler labeler() {
    return (Labeler) anchors;
  }

  @Override
  public Optional<ShardLabeler> remote() {
    return anchors.remote();
  }

  @Override
  public void save(ModelWriter writer) {
    Strengths strengths = strengths();
    writer
        .put("metric", strengths.geometry.metric())
        .put("minPoints", minPoints)
        .put("minClusterSize", minClusterSize)
        .put("treeWeight", treeWeight)
        .put("k", k())
        .put("distinctPoints", points);
    if (k() > 0) {
      writer.putRows(
          "levels",
          DenseBlock.of(
              IntStream.range(0, k())
                  .mapToObj(
                      cluster -> new double[] {strengths.reaches[cluster], strengths.ends[cluster]})
                  .toArray(double[][]::new)));
    }
    StoredAnchors.write(writer, PART, anchors, points);
  }
}
