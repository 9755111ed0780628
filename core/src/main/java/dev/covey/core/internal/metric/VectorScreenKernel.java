package dev.covey.core.internal.metric;

import dev.covey.core.internal.math.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Puts points in the lanes. The last step of a range moves back to end with it, and does some
 * points twice; only a range shorter than one step goes to the scalar twin.
 */
final class VectorScreenKernel extends ScreenKernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  void squares(float[][] features, float[] query, int from, int to, float[] out) {
    if (to - from < 4 * LANES) {
      super.squares(features, query, from, to, out);
      return;
    }
    for (int at = from; at < to; at += 4 * LANES) {
      fourRegisters(features, query, Math.min(at, to - 4 * LANES), out);
    }
  }

  @Override
  void groupSquares(
      float[][] features, float[][] queries, int first, int from, int to, float[][] out) {
    if (to - from < 2 * LANES) {
      super.groupSquares(features, queries, first, from, to, out);
      return;
    }
    for (int at = from; at < to; at += 2 * LANES) {
      fourQueries(features, queries, first, Math.min(at, to - 2 * LANES), out);
    }
  }

  private static void fourRegisters(float[][] features, float[] query, int at, float[] out) {
    FloatVector first = FloatVector.zero(SPECIES);
    FloatVector second = first;
    FloatVector third = first;
    FloatVector fourth = first;
    for (int f = 0; f < features.length; f++) {
      float[] feature = features[f];
      first = add(first, load(feature, at), query[f]);
      second = add(second, load(feature, at + LANES), query[f]);
      third = add(third, load(feature, at + 2 * LANES), query[f]);
      fourth = add(fourth, load(feature, at + 3 * LANES), query[f]);
    }
    first.intoArray(out, at);
    second.intoArray(out, at + LANES);
    third.intoArray(out, at + 2 * LANES);
    fourth.intoArray(out, at + 3 * LANES);
  }

  private static void fourQueries(
      float[][] features, float[][] queries, int first, int at, float[][] out) {
    float[] a = queries[first];
    float[] b = queries[first + 1];
    float[] c = queries[first + 2];
    float[] d = queries[first + 3];
    FloatVector leftA = FloatVector.zero(SPECIES);
    FloatVector leftB = leftA;
    FloatVector leftC = leftA;
    FloatVector leftD = leftA;
    FloatVector rightA = leftA;
    FloatVector rightB = leftA;
    FloatVector rightC = leftA;
    FloatVector rightD = leftA;
    for (int f = 0; f < features.length; f++) {
      FloatVector left = load(features[f], at);
      FloatVector right = load(features[f], at + LANES);
      leftA = add(leftA, left, a[f]);
      rightA = add(rightA, right, a[f]);
      leftB = add(leftB, left, b[f]);
      rightB = add(rightB, right, b[f]);
      leftC = add(leftC, left, c[f]);
      rightC = add(rightC, right, c[f]);
      leftD = add(leftD, left, d[f]);
      rightD = add(rightD, right, d[f]);
    }
    store(leftA, rightA, out[first], at);
    store(leftB, rightB, out[first + 1], at);
    store(leftC, rightC, out[first + 2], at);
    store(leftD, rightD, out[first + 3], at);
  }

  private static void store(FloatVector left, FloatVector right, float[] out, int at) {
    left.intoArray(out, at);
    right.intoArray(out, at + LANES);
  }

  private static FloatVector add(FloatVector total, FloatVector points, float x) {
    FloatVector gap = points.sub(FloatVector.broadcast(SPECIES, x));
    return Simd.FAST_FMA ? gap.fma(gap, total) : gap.mul(gap).add(total);
  }

  private static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(SPECIES, values, at);
  }
}
