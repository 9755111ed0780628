package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.Linkage;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.fit.ShardLabeler;
import dev.covey.core.internal.region.DenseAnchors;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Grouped;
import dev.covey.core.internal.region.StoredAnchors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Single linkage on all rows: the top of its tree, every distinct row with its leaf, and a cut. */
final class FittedCrown implements TreeModel {
  private static final String PART = "points";

  /** The field by which its model is known. */
  static final String POINTS = "distinctPoints";

  final Crown crown;
  final long points;
  final DenseAnchors anchors;
  private final Dendrogram tree;
  private final int[] clusters;

  FittedCrown(Crown crown, long points, DenseAnchors anchors, int k) {
    this.crown = crown;
    this.points = points;
    tree = Dendrogram.of(crown.merges);
    clusters = crown.cut(tree, k);
    this.anchors = anchors.with(new Grouped(anchors.anchoring().geometry, clusters));
  }

  static FittedCrown load(ModelReader reader) {
    double[] weights = reader.get("weights", double[].class);
    double[][] merges =
        weights.length == 1 ? new double[0][] : reader.getRows("tree", 3).toDense().toRows();
    long points = reader.get(POINTS, Long.class);
    int k = reader.get("k", Integer.class);
    reader.require(
        merges.length == weights.length - 1
            && k >= 1
            && k <= weights.length
            && weights.length <= points,
        "the leaves do not match the tree");
    Crown crown =
        new Crown(
            merges,
            weights,
            reader.get("floor", Double.class),
            reader.get("clustersAtGap", Integer.class),
            reader.get("treeWeight", Double.class));
    Geometry geometry = new Geometry(reader.space().metric(), reader.dimension());
    return new FittedCrown(
        crown,
        points,
        StoredAnchors.read(reader, PART, new Grouped(geometry, new int[0]), weights.length, points),
        k);
  }

  @Override
  public void save(ModelWriter writer) {
    writer
        .put("linkage", Linkage.SINGLE)
        .put("k", k())
        .put(POINTS, points)
        .put("weights", crown.weights)
        .put("floor", crown.floor)
        .put("clustersAtGap", crown.atGap)
        .put("treeWeight", crown.treeWeight);
    if (crown.merges.length > 0) {
      writer.putRows("tree", DenseBlock.of(crown.merges));
    }
    StoredAnchors.write(writer, PART, anchors, points);
  }

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public int k() {
    return Arrays.stream(clusters).max().orElseThrow() + 1;
  }

  @Override
  public Needs needs() {
    return new Needs(anchors.anchoring().geometry.metric(), false, false);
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
  public Dendrogram tree() {
    return tree;
  }

  @Override
  public List<String> names() {
    return IntStream.range(0, clusters.length)
        .mapToObj(leaf -> "group-" + leaf + "-of-" + Math.round(crown.weights[leaf]))
        .toList();
  }

  @Override
  public int[] leafClusters() {
    return clusters.clone();
  }

  @Override
  public double[] leafRows() {
    return crown.weights.clone();
  }

  @Override
  public int clustersAt(@Nullable Double height) {
    return crown.clustersAt(tree, height);
  }

  @Override
  public FittedCrown cutInto(int k) {
    return new FittedCrown(crown, points, anchors, k);
  }
}
