package dev.covey.core.internal.nearest;

import dev.covey.core.internal.math.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Two registers of points against four centres: eight independent multiply-adds a step. The
 * selection uses integer min and max, which are much quicker than masks and blends.
 */
final class VectorTileKernel implements TileKernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  private static final int WIDTH = 2 * LANES;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void norms(float[] tile, int dimension, float factor, float[] norms) {
    FloatVector left = FloatVector.zero(FLOATS);
    FloatVector right = FloatVector.zero(FLOATS);
    for (int feature = 0; feature < dimension; feature++) {
      FloatVector leftValues = FloatVector.fromArray(FLOATS, tile, feature * WIDTH);
      FloatVector rightValues = FloatVector.fromArray(FLOATS, tile, feature * WIDTH + LANES);
      left = leftValues.mul(leftValues).add(left);
      right = rightValues.mul(rightValues).add(right);
    }
    left.mul(factor).intoArray(norms, 0);
    right.mul(factor).intoArray(norms, LANES);
  }

  @Override
  public void score(
      float[] tile, float[] norms, FloatCenters centers, int from, int to, float[] scores) {
    for (int center = from; center < to; center += GROUP) {
      scoreGroup(tile, norms, centers, center, scores);
    }
  }

  private static void scoreGroup(
      float[] tile, float[] norms, FloatCenters centers, int center, float[] scores) {
    float[] coefficients = centers.coefficients;
    int dimension = centers.dimension;
    FloatVector left = FloatVector.fromArray(FLOATS, norms, 0);
    FloatVector right = FloatVector.fromArray(FLOATS, norms, LANES);
    FloatVector factor = FloatVector.broadcast(FLOATS, centers.norms[center]);
    FloatVector left0 = left.add(factor);
    FloatVector right0 = right.add(factor);
    factor = FloatVector.broadcast(FLOATS, centers.norms[center + 1]);
    FloatVector left1 = left.add(factor);
    FloatVector right1 = right.add(factor);
    factor = FloatVector.broadcast(FLOATS, centers.norms[center + 2]);
    FloatVector left2 = left.add(factor);
    FloatVector right2 = right.add(factor);
    factor = FloatVector.broadcast(FLOATS, centers.norms[center + 3]);
    FloatVector left3 = left.add(factor);
    FloatVector right3 = right.add(factor);
    int start = center * dimension;
    for (int feature = 0; feature < dimension; feature++) {
      left = FloatVector.fromArray(FLOATS, tile, feature * WIDTH);
      right = FloatVector.fromArray(FLOATS, tile, feature * WIDTH + LANES);
      factor = FloatVector.broadcast(FLOATS, coefficients[start + feature * GROUP]);
      left0 = multiplyAdd(left, factor, left0);
      right0 = multiplyAdd(right, factor, right0);
      factor = FloatVector.broadcast(FLOATS, coefficients[start + feature * GROUP + 1]);
      left1 = multiplyAdd(left, factor, left1);
      right1 = multiplyAdd(right, factor, right1);
      factor = FloatVector.broadcast(FLOATS, coefficients[start + feature * GROUP + 2]);
      left2 = multiplyAdd(left, factor, left2);
      right2 = multiplyAdd(right, factor, right2);
      factor = FloatVector.broadcast(FLOATS, coefficients[start + feature * GROUP + 3]);
      left3 = multiplyAdd(left, factor, left3);
      right3 = multiplyAdd(right, factor, right3);
    }
    int at = center * WIDTH;
    left0.intoArray(scores, at);
    right0.intoArray(scores, at + LANES);
    left1.intoArray(scores, at + 2 * LANES);
    right1.intoArray(scores, at + 3 * LANES);
    left2.intoArray(scores, at + 4 * LANES);
    right2.intoArray(scores, at + 5 * LANES);
    left3.intoArray(scores, at + 6 * LANES);
    right3.intoArray(scores, at + 7 * LANES);
  }

  private static FloatVector multiplyAdd(FloatVector values, FloatVector factor, FloatVector sum) {
    return Simd.FAST_FMA ? values.fma(factor, sum) : values.mul(factor).add(sum);
  }

  @Override
  public void select(float[] scores, int from, int to, int[] lowest, int[] runnerUp) {
    IntVector leftBest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    IntVector rightBest = leftBest;
    IntVector leftNext = leftBest;
    IntVector rightNext = leftBest;
    IntVector highBits = IntVector.broadcast(INTS, -CHUNK);
    IntVector one = IntVector.broadcast(INTS, 1);
    IntVector place = IntVector.zero(INTS);
    for (int center = from; center < to; center++) {
      IntVector left =
          FloatVector.fromArray(FLOATS, scores, center * WIDTH)
              .reinterpretAsInts()
              .and(highBits)
              .add(place);
      IntVector right =
          FloatVector.fromArray(FLOATS, scores, center * WIDTH + LANES)
              .reinterpretAsInts()
              .and(highBits)
              .add(place);
      leftNext = leftNext.min(leftBest.max(left));
      rightNext = rightNext.min(rightBest.max(right));
      leftBest = leftBest.min(left);
      rightBest = rightBest.min(right);
      place = place.add(one);
    }
    leftBest.intoArray(lowest, 0);
    rightBest.intoArray(lowest, LANES);
    leftNext.intoArray(runnerUp, 0);
    rightNext.intoArray(runnerUp, LANES);
  }
}
