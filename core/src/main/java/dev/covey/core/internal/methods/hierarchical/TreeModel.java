package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A tree and its cut. */
public interface TreeModel extends Model {
  Dendrogram tree();

  /** By leaf. */
  List<String> names();

  int[] leafClusters();

  /** The rows that each leaf stands for. */
  double[] leafRows();

  /** The number of clusters at a height, or without one at the largest gap. */
  int clustersAt(@Nullable Double height);

  /** Another cut, with the clusters numbered by the weight of their leaves. */
  TreeModel cutInto(int k);

  default OptionalDouble cophenetic() {
    return OptionalDouble.empty();
  }

  /** For minimax linkage, the name of each cluster's prototype; otherwise empty. */
  default List<String> prototypes() {
    return List.of();
  }

  @Override
  default Method<?> method() {
    return HierarchicalMethod.INSTANCE;
  }

  @Override
  default Map<String, Object> files() {
    Dendrogram tree = tree();
    List<String> names = names();
    int[] clusters = leafClusters();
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
  record Leaf(int leaf, String id, int cluster) {}
}
