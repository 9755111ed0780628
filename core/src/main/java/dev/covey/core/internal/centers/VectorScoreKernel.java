package dev.covey.core.internal.centers;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Two registers of centres against four rows: eight independent multiply-adds a step. Comparisons
 * are made on the bits, since integer min and max are much quicker than masks and blends.
 */
final class VectorScoreKernel extends ScoreKernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  private static final int PANEL = 2 * LANES;
  private static final int[] PLACES = IntStream.range(0, SECTION).toArray();

  @Override
  int panel() {
    return PANEL;
  }

  @Override
  void load(
      float[] values,
      int start,
      int from,
      float high,
      float low,
      Centering centering,
      float[] rows,
      int at) {
    FloatVector scale = FloatVector.broadcast(FLOATS, (float) -centering.scale);
    FloatVector minusHigh = FloatVector.broadcast(FLOATS, -high);
    FloatVector minusLow = FloatVector.broadcast(FLOATS, -low);
    int feature = from;
    for (; feature <= centering.dimension - LANES; feature += LANES) {
      FloatVector row = FloatVector.fromArray(FLOATS, values, start + feature);
      row.fma(minusHigh, FloatVector.fromArray(FLOATS, centering.originHigh, feature))
          .add(row.fma(minusLow, FloatVector.fromArray(FLOATS, centering.originLow, feature)))
          .mul(scale)
          .intoArray(rows, at + feature);
    }
    if (feature < centering.dimension) {
      super.load(values, start, feature, high, low, centering, rows, at);
    }
  }

  @Override
  float squaredLength(float[] rows, int from, int to) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      FloatVector values = FloatVector.fromArray(FLOATS, rows, at);
      sums = sums.add(values.mul(values));
    }
    return sums.reduceLanes(VectorOperators.ADD) + super.squaredLength(rows, at, to);
  }

  @Override
  float squaredGap(
      float[] one, int start, float factor, float[] other, int otherStart, int length) {
    FloatVector factors = FloatVector.broadcast(FLOATS, factor);
    FloatVector left = FloatVector.zero(FLOATS);
    FloatVector right = left;
    int at = 0;
    for (; at <= length - PANEL; at += PANEL) {
      FloatVector gaps =
          FloatVector.fromArray(FLOATS, one, start + at)
              .mul(factors)
              .sub(FloatVector.fromArray(FLOATS, other, otherStart + at));
      left = gaps.fma(gaps, left);
      gaps =
          FloatVector.fromArray(FLOATS, one, start + at + LANES)
              .mul(factors)
              .sub(FloatVector.fromArray(FLOATS, other, otherStart + at + LANES));
      right = gaps.fma(gaps, right);
    }
    return left.add(right).reduceLanes(VectorOperators.ADD)
        + super.squaredGap(one, start + at, factor, other, otherStart + at, length - at);
  }

  @Override
  void score(float[] rows, int[] starts, Panels centers, int place, float[] scores, int at) {
    float[] coefficients = centers.coefficients;
    int dimension = centers.dimension;
    int from = place * dimension;
    int start0 = starts[0];
    int start1 = starts[1];
    int start2 = starts[2];
    int start3 = starts[3];
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector left0 = zero;
    FloatVector right0 = zero;
    FloatVector left1 = zero;
    FloatVector right1 = zero;
    FloatVector left2 = zero;
    FloatVector right2 = zero;
    FloatVector left3 = zero;
    FloatVector right3 = zero;

    for (int feature = 0; feature < dimension; feature++) {
      FloatVector left = FloatVector.fromArray(FLOATS, coefficients, from + feature * PANEL);
      FloatVector right =
          FloatVector.fromArray(FLOATS, coefficients, from + feature * PANEL + LANES);
      FloatVector value = FloatVector.broadcast(FLOATS, rows[start0 + feature]);
      left0 = left.fma(value, left0);
      right0 = right.fma(value, right0);
      value = FloatVector.broadcast(FLOATS, rows[start1 + feature]);
      left1 = left.fma(value, left1);
      right1 = right.fma(value, right1);
      value = FloatVector.broadcast(FLOATS, rows[start2 + feature]);
      left2 = left.fma(value, left2);
      right2 = right.fma(value, right2);
      value = FloatVector.broadcast(FLOATS, rows[start3 + feature]);
      left3 = left.fma(value, left3);
      right3 = right.fma(value, right3);
    }
    FloatVector left = FloatVector.fromArray(FLOATS, centers.norms, place);
    FloatVector right = FloatVector.fromArray(FLOATS, centers.norms, place + LANES);
    left0.add(left).intoArray(scores, at);
    right0.add(right).intoArray(scores, at + LANES);
    left1.add(left).intoArray(scores, SECTION + at);
    right1.add(right).intoArray(scores, SECTION + at + LANES);
    left2.add(left).intoArray(scores, 2 * SECTION + at);
    right2.add(right).intoArray(scores, 2 * SECTION + at + LANES);
    left3.add(left).intoArray(scores, 3 * SECTION + at);
    right3.add(right).intoArray(scores, 3 * SECTION + at + LANES);
  }

  @Override
  void select(float[] scores, int count, float[] norms, int at, long[] twoLowest) {
    IntVector zero = IntVector.zero(INTS);
    IntVector highBits = IntVector.broadcast(INTS, -SECTION);
    for (int row = 0; row < ROWS; row++) {
      int start = row * SECTION;
      FloatVector added = FloatVector.broadcast(FLOATS, norms[at + row]);
      // Most groups are one panel, and never enter the loop.
      IntVector left =
          FloatVector.fromArray(FLOATS, scores, start)
              .add(added)
              .reinterpretAsInts()
              .max(zero)
              .and(highBits)
              .or(IntVector.fromArray(INTS, PLACES, 0));
      IntVector right =
          FloatVector.fromArray(FLOATS, scores, start + LANES)
              .add(added)
              .reinterpretAsInts()
              .max(zero)
              .and(highBits)
              .or(IntVector.fromArray(INTS, PLACES, LANES));
      IntVector best = left.min(right);
      IntVector next = left.max(right);
      for (int place = PANEL; place < count; place += LANES) {
        IntVector keys =
            FloatVector.fromArray(FLOATS, scores, start + place)
                .add(added)
                .reinterpretAsInts()
                .max(zero)
                .and(highBits)
                .or(IntVector.fromArray(INTS, PLACES, place));
        next = next.min(best.max(keys));
        best = best.min(keys);
      }
      int lowest = best.reduceLanes(VectorOperators.MIN);
      // A shift that wraps the lowest round to the top, and keeps the order of all above it.
      int shift = Integer.MAX_VALUE - lowest;
      IntVector shifts = IntVector.broadcast(INTS, shift);
      int runnerUp =
          best.add(shifts).min(next.add(shifts)).reduceLanes(VectorOperators.MIN) - shift;
      twoLowest[at + row] = (long) lowest << Integer.SIZE | runnerUp;
    }
  }

  @Override
  void least(
      float[] tile, int slot, float[] norms, FloatCenters centers, int from, int to, int[] keys) {
    IntVector none = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    none.intoArray(keys, slot);
    none.intoArray(keys, slot + LANES);
    for (int place = from; place < to; place += 4) {
      lowerByFour(tile, slot, norms, centers, place, keys);
    }
  }

  private static void lowerByFour(
      float[] tile, int slot, float[] norms, FloatCenters centers, int place, int[] keys) {
    float[] coefficients = centers.coefficients;
    int dimension = centers.dimension;
    int rows = slot * dimension;
    int first = (place & -PANEL) * dimension + (place & PANEL - 1);
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector left0 = zero;
    FloatVector right0 = zero;
    FloatVector left1 = zero;
    FloatVector right1 = zero;
    FloatVector left2 = zero;
    FloatVector right2 = zero;
    FloatVector left3 = zero;
    FloatVector right3 = zero;

    for (int at = 0; at < dimension * PANEL; at += PANEL) {
      FloatVector left = FloatVector.fromArray(FLOATS, tile, rows + at);
      FloatVector right = FloatVector.fromArray(FLOATS, tile, rows + at + LANES);
      FloatVector value = FloatVector.broadcast(FLOATS, coefficients[first + at]);
      left0 = left.fma(value, left0);
      right0 = right.fma(value, right0);
      value = FloatVector.broadcast(FLOATS, coefficients[first + at + 1]);
      left1 = left.fma(value, left1);
      right1 = right.fma(value, right1);
      value = FloatVector.broadcast(FLOATS, coefficients[first + at + 2]);
      left2 = left.fma(value, left2);
      right2 = right.fma(value, right2);
      value = FloatVector.broadcast(FLOATS, coefficients[first + at + 3]);
      left3 = left.fma(value, left3);
      right3 = right.fma(value, right3);
    }
    FloatVector norm0 = FloatVector.broadcast(FLOATS, centers.norms[place]);
    FloatVector norm1 = FloatVector.broadcast(FLOATS, centers.norms[place + 1]);
    FloatVector norm2 = FloatVector.broadcast(FLOATS, centers.norms[place + 2]);
    FloatVector norm3 = FloatVector.broadcast(FLOATS, centers.norms[place + 3]);
    FloatVector own = FloatVector.fromArray(FLOATS, norms, slot);
    IntVector.fromArray(INTS, keys, slot)
        .min(left0.add(norm0).add(own).reinterpretAsInts())
        .min(left1.add(norm1).add(own).reinterpretAsInts())
        .min(left2.add(norm2).add(own).reinterpretAsInts())
        .min(left3.add(norm3).add(own).reinterpretAsInts())
        .max(IntVector.zero(INTS))
        .intoArray(keys, slot);
    own = FloatVector.fromArray(FLOATS, norms, slot + LANES);
    IntVector.fromArray(INTS, keys, slot + LANES)
        .min(right0.add(norm0).add(own).reinterpretAsInts())
        .min(right1.add(norm1).add(own).reinterpretAsInts())
        .min(right2.add(norm2).add(own).reinterpretAsInts())
        .min(right3.add(norm3).add(own).reinterpretAsInts())
        .max(IntVector.zero(INTS))
        .intoArray(keys, slot + LANES);
  }

  @Override
  void roots(int[] keys, int count, float unit, float[] roots) {
    for (int at = 0; at < count; at += LANES) {
      IntVector.fromArray(INTS, keys, at)
          .and(IntVector.broadcast(INTS, -SECTION))
          .reinterpretAsFloats()
          .sub(FloatVector.broadcast(FLOATS, TINY))
          .reinterpretAsInts()
          .max(IntVector.zero(INTS))
          .reinterpretAsFloats()
          .sqrt()
          .mul(FloatVector.broadcast(FLOATS, unit))
          .intoArray(roots, at);
    }
  }

  @Override
  void loosen(float[] lowers, float drift, float[] uppers, int from, int bit, int[] open) {
    FloatVector shrink = FloatVector.broadcast(FLOATS, FloatBounds.SHRINK);
    FloatVector moved = FloatVector.broadcast(FLOATS, drift);
    IntVector bits = IntVector.broadcast(INTS, bit);
    IntVector one = IntVector.broadcast(INTS, 1);
    int row = from;
    for (; row <= lowers.length - LANES; row += LANES) {
      FloatVector lower = FloatVector.fromArray(FLOATS, lowers, row).mul(shrink).sub(moved);
      lower.intoArray(lowers, row);
      lower
          .reinterpretAsInts()
          .max(one)
          .sub(one)
          .sub(FloatVector.fromArray(FLOATS, uppers, row).reinterpretAsInts())
          .lanewise(VectorOperators.ASHR, Integer.SIZE - 1)
          .and(bits)
          .or(IntVector.fromArray(INTS, open, row))
          .intoArray(open, row);
    }
    super.loosen(lowers, drift, uppers, row, bit, open);
  }
}
