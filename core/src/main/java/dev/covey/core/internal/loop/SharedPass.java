package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.Block;
import java.util.ArrayList;
import java.util.List;

/** Several passes in one sweep. */
record SharedPass<S>(List<Pass<S>> passes) implements Pass<List<S>> {
  @Override
  public List<S> zero() {
    List<S> statistics = new ArrayList<>();
    for (Pass<S> pass : passes) {
      statistics.add(pass.zero());
    }
    return statistics;
  }

  @Override
  public void add(List<S> statistics, Block block) {
    for (int i = 0; i < passes.size(); i++) {
      passes.get(i).add(statistics.get(i), block);
    }
  }

  @Override
  public List<S> merge(List<S> left, List<S> right) {
    for (int i = 0; i < passes.size(); i++) {
      left.set(i, passes.get(i).merge(left.get(i), right.get(i)));
    }
    return left;
  }

  @Override
  public int pieces() {
    return passes.stream().mapToInt(Pass::pieces).max().orElse(0);
  }

  @Override
  public List<S> piece(List<S> statistics, int index, int pieces) {
    List<S> piece = new ArrayList<>();
    for (int i = 0; i < passes.size(); i++) {
      piece.add(passes.get(i).piece(statistics.get(i), index, pieces));
    }
    return piece;
  }
}
