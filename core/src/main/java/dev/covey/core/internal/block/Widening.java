package dev.covey.core.internal.block;

import java.lang.ref.WeakReference;

/** A thread's room for floats that are wanted as doubles for a moment. */
final class Widening {
  static final int MOST_VALUES = 1 << 17;
  private static final ThreadLocal<Widening> OWN = ThreadLocal.withInitial(Widening::new);

  private WeakReference<Object> source = new WeakReference<>(null);
  private double[] block = {};
  private double[] row = {};

  private Widening() {}

  /** Takes the array that tells a block's values from those of any other. */
  static double[] ofBlock(Object identity, DenseBlock block) {
    Widening own = OWN.get();
    if (own.source.get() != identity) {
      int size = block.start(block.rows());
      own.block = own.block.length < size ? new double[size] : own.block;
      own.source = new WeakReference<>(identity);
      block.widenInto(own.block);
    }
    return own.block;
  }

  static double[] rowOf(int length) {
    Widening own = OWN.get();
    return own.row.length < length ? (own.row = new double[length]) : own.row;
  }
}
