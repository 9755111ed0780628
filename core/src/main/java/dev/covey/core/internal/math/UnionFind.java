package dev.covey.core.internal.math;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, with union by size and path halving. */
public final class UnionFind {
  /** A parent, or for a root minus the size of its set. */
  private int[] parents;

  private int size;

  public UnionFind(int size) {
    this.parents = new int[Math.max(size, 16)];
    this.size = size;
    Arrays.fill(parents, -1);
  }

  /** Adds a set of one new element, and returns the element. */
  public int add() {
    if (size == parents.length) {
      parents = Arrays.copyOf(parents, 2 * size);
      Arrays.fill(parents, size, parents.length, -1);
    }
    return size++;
  }

  public int find(int element) {
    int at = element;
    while (parents[at] >= 0) {
      int parent = parents[at];
      if (parents[parent] < 0) {
        return parent;
      }
      parents[at] = parents[parent];
      at = parents[at];
    }
    return at;
  }

  public int sizeOf(int root) {
    return -parents[root];
  }

  /** Returns whether the two were in different sets. */
  public boolean union(int first, int second) {
    int a = find(first);
    int b = find(second);
    if (a != b) {
      int larger = sizeOf(a) >= sizeOf(b) ? a : b;
      absorb(larger, a + b - larger);
    }
    return a != b;
  }

  /** The set of each element, numbered from 0 in the order of the roots. */
  public int[] numbers() {
    int[] numbers = new int[size];
    for (int element = 0, count = 0; element < size; element++) {
      numbers[element] = count;
      count += parents[element] >>> 31;
    }
    for (int element = 0; element < size; element++) {
      numbers[element] = numbers[find(element)];
    }
    return numbers;
  }

  /** Joins two roots, of which the first stays a root whatever the sizes. */
  public void absorb(int kept, int dropped) {
    parents[kept] += parents[dropped];
    parents[dropped] = kept;
  }
}
