package dev.covey.internal.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.sampled.Measure;
import dev.covey.internal.sampled.SampledModel;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A tree and its cut. */
public record FittedHierarchy(Measure measure, StoredTree stored, NearestAnchor cut)
    implements SampledModel {
  @Override
  public String method() {
    return "hierarchical";
  }

  @Override
  public int k() {
    return cut.k();
  }

  @Override
  public Labeler labeler() {
    return measure.usable(cut);
  }

  @Override
  public FittedHierarchy with(Measure other) {
    return new FittedHierarchy(other, stored, cut.measuredBy(other.distance()));
  }

  /** Another cut, with the clusters numbered by the weight of their leaves. */
  public FittedHierarchy cutInto(int k) {
    Hierarchy hierarchy = stored.hierarchy();
    return new FittedHierarchy(
        measure, stored, hierarchy.cut(k, measure.distance()).largestFirst(hierarchy.weights()));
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
    stored.save(writer, measure);
    writer.put("clusters", cut.anchorClusters());
  }

  @Override
  public void writeFiles(Location directory) throws IOException {
    Dendrogram tree = stored.hierarchy().tree();
    directory
        .child("tree.csv")
        .write(
            tree.merges().stream()
                .map(m -> m.left() + "," + m.right() + "," + m.height() + "," + m.size() + "\n")
                .collect(Collectors.joining("", "left,right,height,size\n", "")));
    List<String> names = stored.names();
    directory.child("tree.nwk").write(tree.newick(names) + "\n");
    int[] clusters = stored.hierarchy().leafClusters(cut);
    directory
        .child("tree-leaves.json")
        .write(
            Arrays.stream(tree.leafOrder())
                .mapToObj(
                    leaf ->
                        Json.object()
                            .put("leaf", leaf)
                            .put("id", names.get(leaf))
                            .put("cluster", clusters[leaf])
                            .toString())
                .collect(Collectors.joining(",\n", "[\n", "\n]\n")));
  }
}
