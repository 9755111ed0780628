package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.Linkage;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A grown tree with what is known of it, whatever the cut.
 *
 * @param ids by leaf; empty if the rows had none
 * @param cophenetic empty if it is undefined
 */
public record StoredTree(
    Linkage linkage, Hierarchy hierarchy, List<String> ids, OptionalDouble cophenetic) {
  static StoredTree grow(Site site, Sample sample, Linkage linkage) {
    Hierarchy hierarchy = Hierarchy.grow(sample, linkage);
    OptionalDouble cophenetic =
        site.measuring(() -> Cophenetic.correlation(sample, hierarchy.tree(), linkage));
    return new StoredTree(
        linkage,
        hierarchy,
        IntStream.range(0, hierarchy.tree().leaves())
            .mapToObj(sample::drawnId)
            .filter(Objects::nonNull)
            .toList(),
        cophenetic);
  }

  static StoredTree load(ModelReader reader, Comparison comparison) {
    double[][] anchors = comparison.loadAnchors(reader);
    double[] weights = reader.get("weights", double[].class);
    int[] anchorOfLeaf = reader.get("anchorOfLeaf", int[].class);
    int[] prototypes = reader.get("prototypes", int[].class);
    List<String> ids = List.of(reader.get("ids", String[].class));
    Dendrogram tree =
        Dendrogram.of(
            anchorOfLeaf.length == 1 ? new double[0][] : reader.getRows("tree").toDense().toRows());
    reader.require(
        weights.length == anchors.length
            && anchorOfLeaf.length == tree.leaves()
            && (ids.isEmpty() || ids.size() == tree.leaves())
            && (prototypes.length == 0 || prototypes.length == tree.leaves() - 1)
            && IntStream.concat(Arrays.stream(anchorOfLeaf), Arrays.stream(prototypes))
                .allMatch(anchor -> anchor >= 0 && anchor < anchors.length),
        "the leaves do not match the tree");
    return new StoredTree(
        reader.getEnum("linkage", Linkage.class),
        new Hierarchy(tree, anchors, weights, anchorOfLeaf, prototypes),
        ids,
        reader.has("cophenetic")
            ? OptionalDouble.of(reader.get("cophenetic", Double.class))
            : OptionalDouble.empty());
  }

  void save(ModelWriter writer, Comparison comparison) {
    comparison.save(writer, hierarchy.anchors());
    writer
        .put("linkage", linkage)
        .put("weights", hierarchy.weights())
        .put("anchorOfLeaf", hierarchy.anchorOfLeaf())
        .put("prototypes", hierarchy.prototypes())
        .put("ids", ids);
    if (hierarchy.tree().leaves() > 1) {
      writer.putRows("tree", DenseBlock.of(hierarchy.tree().linkageMatrix()));
    }
    cophenetic.ifPresent(value -> writer.put("cophenetic", value));
  }

  /** The id of each leaf, or its number if the rows had none. */
  public List<String> names() {
    return ids.isEmpty()
        ? IntStream.range(0, hierarchy.tree().leaves()).mapToObj(String::valueOf).toList()
        : ids;
  }
}
