package dev.covey.internal.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.Linkage;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.methods.hierarchical.Cophenetic;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.internal.job.Run;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.sampled.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grown tree with what is known of it, whatever the cut.
 *
 * @param ids by leaf; empty if the rows had none
 * @param cophenetic null if it is undefined
 */
public record StoredTree(
    Linkage linkage, Hierarchy hierarchy, List<String> ids, @Nullable Double cophenetic) {
  static StoredTree grow(Run run, Sample sample, Linkage linkage) {
    Hierarchy hierarchy = Hierarchy.grow(sample, linkage);
    OptionalDouble cophenetic =
        run.during(
            Run.Phase.MEASURE, () -> Cophenetic.correlation(sample, hierarchy.tree(), linkage));
    return new StoredTree(
        linkage,
        hierarchy,
        IntStream.range(0, hierarchy.tree().leaves())
            .mapToObj(sample::drawnId)
            .filter(Objects::nonNull)
            .toList(),
        cophenetic.isPresent() ? cophenetic.getAsDouble() : null);
  }

  static StoredTree load(ModelReader reader, Measure measure) {
    double[][] anchors = measure.loadAnchors(reader);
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
        reader.fields().has("cophenetic") ? reader.get("cophenetic", Double.class) : null);
  }

  void save(ModelWriter writer, Measure measure) {
    measure.save(writer, hierarchy.anchors());
    writer
        .put("linkage", linkage)
        .put("weights", hierarchy.weights())
        .put("anchorOfLeaf", hierarchy.anchorOfLeaf())
        .put("prototypes", hierarchy.prototypes())
        .put("ids", ids);
    if (hierarchy.tree().leaves() > 1) {
      writer.putRows("tree", DenseBlock.of(hierarchy.tree().linkageMatrix()));
    }
    if (cophenetic != null) {
      writer.put("cophenetic", cophenetic);
    }
  }

  /** The id of each leaf, or its number if the rows had none. */
  public List<String> names() {
    return ids.isEmpty()
        ? IntStream.range(0, hierarchy.tree().leaves()).mapToObj(String::valueOf).toList()
        : ids;
  }
}
