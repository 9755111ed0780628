package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.SampledModel;
import dev.covey.core.internal.pairwise.NearestAnchor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A tree whose leaves are rows, and its cut. */
public record FittedHierarchy(Comparison comparison, StoredTree stored, NearestAnchor cut)
    implements SampledModel, TreeModel {
  @Override
  public Dendrogram tree() {
    return stored.hierarchy().tree();
  }

  @Override
  public List<String> names() {
    return stored.names();
  }

  @Override
  public int[] leafClusters() {
    return stored.hierarchy().leafClusters(cut);
  }

  @Override
  public double[] leafRows() {
    return DoubleStream.generate(() -> 1).limit(tree().leaves()).toArray();
  }

  @Override
  public int clustersAt(@Nullable Double height) {
    return stored.hierarchy().clustersAt(height);
  }

  @Override
  public OptionalDouble cophenetic() {
    return stored.cophenetic();
  }

  @Override
  public int k() {
    return cut.k();
  }

  @Override
  public Labeler labeler() {
    return comparison.usable(cut);
  }

  @Override
  public FittedHierarchy with(Comparison other) {
    return new FittedHierarchy(other, stored, cut.measuredBy(other.distance()));
  }

  @Override
  public FittedHierarchy cutInto(int k) {
    Hierarchy hierarchy = stored.hierarchy();
    return new FittedHierarchy(
        comparison,
        stored,
        hierarchy.cut(k, comparison.distance()).largestFirst(hierarchy.weights()));
  }

  @Override
  public List<String> prototypes() {
    List<String> names = stored.names();
    Map<Integer, String> firstNames = new HashMap<>();
    int[] anchorOfLeaf = stored.hierarchy().anchorOfLeaf();
    for (int leaf = 0; leaf < anchorOfLeaf.length; leaf++) {
      firstNames.merge(anchorOfLeaf[leaf], names.get(leaf), (a, b) -> a.compareTo(b) <= 0 ? a : b);
    }
    return Arrays.stream(stored.hierarchy().prototypes(cut)).mapToObj(firstNames::get).toList();
  }

  @Override
  public void save(ModelWriter writer) {
    stored.save(writer, comparison);
    writer.put("clusters", cut.anchorClusters());
  }
}
