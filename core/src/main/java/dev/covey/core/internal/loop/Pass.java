package dev.covey.core.internal.loop;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.math.Mergeable;
import java.io.Serializable;
import java.util.List;

/**
 * One sweep over the data into a statistics value. The pass, with the model in it, is broadcast and
 * shared between threads; the statistics are Serializable and belong to one task at a time.
 */
public interface Pass<S> extends Serializable {
  S zero();

  void add(S statistics, Block block);

  /** Combines two values, in any order. It may change and return either. */
  S merge(S left, S right);

  /**
   * How many pieces the statistics are cut into on their way between machines; 0 if they are small.
   */
  default int pieces() {
    return 0;
  }

  /** One of so many disjoint pieces, which merge to the whole. */
  default S piece(S statistics, int index, int pieces) {
    return index == 0 ? statistics : zero();
  }

  /** A pass whose statistics merge themselves. */
  interface Merging<S extends Mergeable<S>> extends Pass<S> {
    @Override
    default S merge(S left, S right) {
      return left.merge(right);
    }
  }

  /** The pass that runs all of these on each block while it is in the processor's cache. */
  static <S> Pass<List<S>> together(List<? extends Pass<S>> passes) {
    return new SharedPass<>(List.copyOf(passes));
  }
}
