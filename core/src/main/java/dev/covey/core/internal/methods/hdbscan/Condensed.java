package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.internal.spanning.Merges;
import dev.covey.core.internal.spanning.Weights;
import java.util.ArrayList;
import java.util.List;

/**
 * The condensed tree of Campello, Moulavi and Sander (2013). As the level falls, a branch splits
 * where two or more of its parts are large enough, and otherwise only loses points. Edges of equal
 * length leave together, and a point of weight w is w copies that hold together down to its core
 * distance.
 */
final class Condensed {
  /** A candidate for a cluster. */
  static final class Branch {
    final int parent;
    final double weight;

    /** The level at which it parts from the others; infinite for the root. */
    final double birth;

    /** Its weight, summed over the inverse of the level. */
    double stability;

    /** The lowest level above 0 at which it exists. */
    double end;

    boolean splits;

    Branch(int parent, double weight, double birth) {
      this.parent = parent;
      this.weight = weight;
      this.birth = birth;
      end = birth;
    }

    private void lose(double lost, double level) {
      stability += lost * (1 / level - 1 / birth);
      end = level > 0 && level < end ? level : end;
    }
  }

  /** Parents come first. */
  final List<Branch> branches = new ArrayList<>();

  final Merges merges;
  private final double leastSize;

  // For each node of the merges: its last branch, and the node at whose height it leaves that.
  private final int[] owners;
  private final int[] exits;

  Condensed(Merges merges, double leastSize) {
    this.merges = merges;
    this.leastSize = leastSize;
    owners = new int[merges.root() + 1];
    exits = new int[owners.length];
    exits[merges.root()] = merges.root();
    branches.add(new Branch(-1, merges.weight(merges.root()), Double.POSITIVE_INFINITY));
    byte[] parts = largeParts();
    for (int edge = merges.points - 2; edge >= 0; edge--) {
      descend(edge, 0, parts);
      descend(edge, 1, parts);
    }
  }

  int branchOf(int point) {
    return owners[point];
  }

  /** The level at which a point leaves its last branch. */
  double level(int point) {
    return merges.points == 1 ? 0 : merges.height(exits[point]);
  }

  /** For each branch, the lowest level above 0 at which it or any part of it exists. */
  double[] floors() {
    double[] floors = branches.stream().mapToDouble(branch -> branch.end).toArray();
    for (int at = floors.length - 1; at > 0; at--) {
      int parent = branches.get(at).parent;
      floors[parent] = Math.min(floors[parent], floors[at]);
    }
    return floors;
  }

  /** For each edge, the large parts that it and the equal edges below it hold together, up to 2. */
  private byte[] largeParts() {
    byte[] parts = new byte[merges.points - 1];
    for (int edge = 0; edge < parts.length; edge++) {
      int count = 0;
      for (int side = 0; side < 2 && isLarge(merges.points + edge); side++) {
        int child = merges.child(edge, side);
        if (isLarge(child)) {
          count +=
              !ties(child, edge) ? 1 : child < merges.points ? 0 : parts[child - merges.points];
        }
      }
      parts[edge] = (byte) Math.min(2, count);
    }
    return parts;
  }

  private boolean isLarge(int node) {
    return Weights.reach(merges.weight(node), leastSize);
  }

  private boolean ties(int child, int edge) {
    return merges.height(child) >= merges.tree.heights[edge];
  }

  private void descend(int edge, int side, byte[] parts) {
    int node = merges.points + edge;
    int child = merges.child(edge, side);
    owners[child] = owners[node];
    exits[child] = exits[node];
    if (isLarge(child)) {
      exits[child] = child;
      if (ties(child, edge)) {
        if (child >= merges.points) {
          parts[child - merges.points] = parts[edge];
        }
      } else if (parts[edge] == 2) {
        Branch parent = branches.get(owners[node]);
        parent.lose(merges.weight(child), merges.height(node));
        parent.splits = true;
        owners[child] = branches.size();
        branches.add(new Branch(owners[node], merges.weight(child), merges.height(node)));
      }
    }
    if (child < merges.points) {
      branches.get(owners[child]).lose(merges.weight(child), merges.height(exits[child]));
    }
  }
}
