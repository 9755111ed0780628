package dev.covey.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.text.Phrases;
import java.util.List;

/**
 * HDBSCAN's condensed tree. A branch hangs within the width of its parent, and narrows as it loses
 * rows.
 */
final class CondensedChart {
  private CondensedChart() {}

  static void add(Page page, Drawing.Condensed tree) {
    List<Drawing.Branch> branches = tree.shown();
    if (branches.get(0).levels()[0] == 0) {
      return;
    }
    Chart chart =
        Chart.of(
            "condensed-tree",
            "condensed",
            "Condensed tree",
            "Downwards the distance shrinks, and groups split and lose rows. A branch is as wide as its rows, and coloured where they are all in one cluster."
                + (branches.size() < tree.all()
                    ? Phrases.format(
                        " These are the largest %,d of %,d branches.", branches.size(), tree.all())
                    : ""));
    double[] middles = middles(branches);
    ArrayNode drawn = chart.data().putArray("branches");
    for (int at = 0; at < middles.length; at++) {
      Drawing.Branch branch = branches.get(at);
      ObjectNode node =
          drawn
              .addObject()
              .put("cluster", branch.cluster())
              .put("middle", middles[at])
              .put("from", middles[Math.max(0, branch.parent())]);
      Chart.addRounded(node.putArray("levels"), branch.levels());
      Chart.addRounded(node.putArray("rows"), branch.weights());
    }
    page.chart(chart.widened());
  }

  /** The children of a branch share its room in proportion to their rows. */
  private static double[] middles(List<Drawing.Branch> branches) {
    int count = branches.size();
    double[] inChildren = new double[count];
    branches.stream().skip(1).forEach(branch -> inChildren[branch.parent()] += branch.weights()[0]);
    double[] rooms = new double[count];
    double[] free = new double[count];
    double[] middles = new double[count];
    rooms[0] = branches.get(0).weights()[0];
    middles[0] = rooms[0] / 2;
    for (int at = 1; at < count; at++) {
      int parent = branches.get(at).parent();
      rooms[at] = rooms[parent] * branches.get(at).weights()[0] / inChildren[parent];
      free[at] = free[parent];
      free[parent] += rooms[at];
      middles[at] = free[at] + rooms[at] / 2;
    }
    return middles;
  }
}
