package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.SampledModel;
import dev.covey.core.internal.pairwise.NearestAnchor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A tree and its cut. */
public record FittedHierarchy(Comparison comparison, StoredTree stored, NearestAnchor cut)
    implements SampledModel {
  @Override
  public Method<?> method() {
    return HierarchicalMethod.INSTANCE;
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

  /** Another cut, with the clusters numbered by the weight of their leaves. */
  public FittedHierarchy cutInto(int k) {
    Hierarchy hierarchy = stored.hierarchy();
    return new FittedHierarchy(
        comparison,
        stored,
        hierarchy.cut(k, comparison.distance()).largestFirst(hierarchy.weights()));
  }

  /** For minimax linkage, the name of each cluster's prototype; otherwise empty. */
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

  @Override
  public Map<String, Object> files() {
    Dendrogram tree = stored.hierarchy().tree();
    List<String> names = stored.names();
    int[] clusters = stored.hierarchy().leafClusters(cut);
    return Map.of(
        "tree.csv",
        tree.merges().stream()
            .map(m -> m.left() + "," + m.right() + "," + m.height() + "," + m.size() + "\n")
            .collect(Collectors.joining("", "left,right,height,size\n", "")),
        "tree.nwk",
        tree.newick(names) + "\n",
        "tree-leaves.json",
        Arrays.stream(tree.leafOrder())
            .mapToObj(leaf -> new Leaf(leaf, names.get(leaf), clusters[leaf]))
            .toList());
  }

  /** A line of tree-leaves.json. */
  public record Leaf(int leaf, String id, int cluster) {}
}
