package dev.covey.core.internal.block;

import java.lang.ref.WeakReference;

/** A thread's room for floats that are wanted as doubles for a moment. */
final class Widening {
  static final int MOST_VALUES = 1 << 17;
  private static final ThreadLocal<Widening> OWN = ThreadLocal.withInitial(Widening::new);

  private WeakReference<float[]> source = new WeakReference<>(null);
  private double[] block = {};
  private double[] row = {};

  private Widening() {}

  static double[] ofBlock(float[] values) {
    Widening own = OWN.get();
    if (own.source.get() != values) {
      own.block = own.block.length < values.length ? new double[values.length] : own.block;
      own.source = new WeakReference<>(values);
      copy(values, 0, own.block, 0, values.length);
    }
    return own.block;
  }

  static double[] rowOf(int length) {
    Widening own = OWN.get();
    return own.row.length < length ? (own.row = new double[length]) : own.row;
  }

  static void copy(float[] values, int from, double[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] = values[from + i];
    }
  }
}
