package dev.covey.core.internal.centers;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Two registers of centres against four rows, with twice the lanes that floats have. */
final class VectorCodeKernel extends CodeKernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = INTS.length();
  private static final int PANEL = 2 * LANES;
  private static final int[] PLACES = IntStream.range(0, SECTION).toArray();

  @Override
  int panel() {
    return PANEL;
  }

  @Override
  float pack(float[] values, int start, int width, int from, float factor, int[] words, int at) {
    FloatVector factors = FloatVector.broadcast(FLOATS, factor);
    FloatVector rounder = FloatVector.broadcast(FLOATS, ROUNDER);
    IntVector lowBits = IntVector.broadcast(INTS, 0xFFFF);
    FloatVector lost = FloatVector.zero(FLOATS);
    int word = from;
    for (; word <= width - LANES; word += LANES) {
      FloatVector low = FloatVector.fromArray(FLOATS, values, start + word).mul(factors);
      FloatVector high = FloatVector.fromArray(FLOATS, values, start + width + word).mul(factors);
      FloatVector roundedLow = low.add(rounder);
      FloatVector roundedHigh = high.add(rounder);
      roundedLow
          .reinterpretAsInts()
          .and(lowBits)
          .or(roundedHigh.reinterpretAsInts().lanewise(VectorOperators.LSHL, Short.SIZE))
          .intoArray(words, at + word);
      low = low.sub(roundedLow.sub(rounder));
      high = high.sub(roundedHigh.sub(rounder));
      lost = low.fma(low, high.fma(high, lost));
    }
    return lost.reduceLanes(VectorOperators.ADD)
        + super.pack(values, start, width, word, factor, words, at);
  }

  @Override
  void multiply(
      int[] words,
      int[] starts,
      int first,
      int end,
      short[] panels,
      int from,
      int[] halves,
      int at) {
    int start0 = starts[0];
    int start1 = starts[1];
    int start2 = starts[2];
    int start3 = starts[3];
    ShortVector zero = ShortVector.zero(SHORTS);
    ShortVector left0 = zero;
    ShortVector right0 = zero;
    ShortVector left1 = zero;
    ShortVector right1 = zero;
    ShortVector left2 = zero;
    ShortVector right2 = zero;
    ShortVector left3 = zero;
    ShortVector right3 = zero;
    for (int word = first; word < end; word++) {
      ShortVector left = ShortVector.fromArray(SHORTS, panels, from + word * 2 * PANEL);
      ShortVector right = ShortVector.fromArray(SHORTS, panels, from + word * 2 * PANEL + PANEL);
      ShortVector pair = IntVector.broadcast(INTS, words[start0 + word]).reinterpretAsShorts();
      left0 = left.mul(pair).add(left0);
      right0 = right.mul(pair).add(right0);
      pair = IntVector.broadcast(INTS, words[start1 + word]).reinterpretAsShorts();
      left1 = left.mul(pair).add(left1);
      right1 = right.mul(pair).add(right1);
      pair = IntVector.broadcast(INTS, words[start2 + word]).reinterpretAsShorts();
      left2 = left.mul(pair).add(left2);
      right2 = right.mul(pair).add(right2);
      pair = IntVector.broadcast(INTS, words[start3 + word]).reinterpretAsShorts();
      left3 = left.mul(pair).add(left3);
      right3 = right.mul(pair).add(right3);
    }
    left0.reinterpretAsInts().intoArray(halves, at);
    right0.reinterpretAsInts().intoArray(halves, at + LANES);
    left1.reinterpretAsInts().intoArray(halves, SECTION + at);
    right1.reinterpretAsInts().intoArray(halves, SECTION + at + LANES);
    left2.reinterpretAsInts().intoArray(halves, 2 * SECTION + at);
    right2.reinterpretAsInts().intoArray(halves, 2 * SECTION + at + LANES);
    left3.reinterpretAsInts().intoArray(halves, 3 * SECTION + at);
    right3.reinterpretAsInts().intoArray(halves, 3 * SECTION + at + LANES);
  }

  @Override
  void widen(int[] halves, int line, int count, int[] sums) {
    for (int at = 0; at < count; at += LANES) {
      IntVector pairs = IntVector.fromArray(INTS, halves, line + at);
      pairs
          .lanewise(VectorOperators.LSHL, Short.SIZE)
          .lanewise(VectorOperators.ASHR, Short.SIZE)
          .add(pairs.lanewise(VectorOperators.ASHR, Short.SIZE))
          .add(IntVector.fromArray(INTS, sums, line + at))
          .intoArray(sums, line + at);
    }
  }

  @Override
  int score(
      int[] halves,
      int[] sums,
      int line,
      int count,
      Codes rows,
      int row,
      CodedCenters centers,
      int place,
      float[] scores) {
    FloatVector unit = FloatVector.broadcast(FLOATS, rows.units[row]);
    FloatVector norm = FloatVector.broadcast(FLOATS, rows.norms[row]);
    FloatVector error = FloatVector.broadcast(FLOATS, rows.errors[row]);
    FloatVector length = FloatVector.broadcast(FLOATS, rows.lengths[row]);
    IntVector lowest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int at = 0; at < count; at += LANES) {
      IntVector pairs = IntVector.fromArray(INTS, halves, line + at);
      FloatVector products =
          pairs
              .lanewise(VectorOperators.LSHL, Short.SIZE)
              .lanewise(VectorOperators.ASHR, Short.SIZE)
              .add(pairs.lanewise(VectorOperators.ASHR, Short.SIZE))
              .add(IntVector.fromArray(INTS, sums, line + at))
              .reinterpretAsFloats()
              .sub(FloatVector.broadcast(FLOATS, ROUNDER))
              .mul(unit);
      FloatVector bounds = FloatVector.fromArray(FLOATS, centers.norms, place + at).add(norm);
      bounds = FloatVector.fromArray(FLOATS, centers.lengths, place + at).fma(error, bounds);
      bounds = FloatVector.fromArray(FLOATS, centers.errors, place + at).fma(length, bounds);
      bounds = FloatVector.fromArray(FLOATS, centers.units, place + at).fma(products, bounds);
      bounds.intoArray(scores, at);
      lowest =
          lowest.min(
              bounds
                  .reinterpretAsInts()
                  .max(IntVector.zero(INTS))
                  .and(IntVector.broadcast(INTS, -SECTION))
                  .or(IntVector.fromArray(INTS, PLACES, at)));
    }
    return lowest.reduceLanes(VectorOperators.MIN);
  }

  @Override
  void steps(int[] keys, int count, float stepsOfRoot, int most) {
    IntVector cap = IntVector.broadcast(INTS, EMPTY_SUM + most);
    for (int at = 0; at < count; at += LANES) {
      // Less a half, rounding to the nearest is rounding down.
      IntVector.fromArray(INTS, keys, at)
          .and(IntVector.broadcast(INTS, -SECTION))
          .reinterpretAsFloats()
          .sqrt()
          .fma(FloatVector.broadcast(FLOATS, stepsOfRoot), FloatVector.broadcast(FLOATS, -0.5f))
          .add(FloatVector.broadcast(FLOATS, ROUNDER))
          .reinterpretAsInts()
          .min(cap)
          .sub(IntVector.broadcast(INTS, EMPTY_SUM))
          .intoArray(keys, at);
    }
  }

  @Override
  void open(
      short[] bounds,
      short[] drifts,
      int expiring,
      int today,
      short[] limits,
      int from,
      short[] marks) {
    int end = from + (bounds.length - from) / PANEL * PANEL;
    // The marks hold the drifts first. Short loops compile to vectors where one long one may not.
    Arrays.fill(marks, from, end, (short) 0);
    for (int date = 0; date < DATES; date++) {
      if (drifts[date] > 0) {
        addDrift(bounds, from, end, date, drifts[date], marks);
      }
    }
    ShortVector zero = ShortVector.zero(SHORTS);
    ShortVector dateBits = ShortVector.broadcast(SHORTS, (short) (DATES - 1));
    ShortVector expired = ShortVector.broadcast(SHORTS, (short) expiring);
    ShortVector fresh = ShortVector.broadcast(SHORTS, (short) today);
    ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
    for (int row = from; row < end; row += PANEL) {
      ShortVector dated = ShortVector.fromArray(SHORTS, bounds, row);
      ShortVector left =
          dated
              .lanewise(VectorOperators.ASHR, DATE_BITS)
              .sub(ShortVector.fromArray(SHORTS, marks, row))
              .max(zero);
      one.sub(left.sub(ShortVector.fromArray(SHORTS, limits, row)).max(zero).min(one))
          .intoArray(marks, row);
      dated
          .blend(
              left.lanewise(VectorOperators.LSHL, DATE_BITS).or(fresh),
              dated.and(dateBits).eq(expired))
          .intoArray(bounds, row);
    }
    super.open(bounds, drifts, expiring, today, limits, end, marks);
  }

  private static void addDrift(
      short[] bounds, int from, int end, int date, short drift, short[] drifts) {
    ShortVector dateBits = ShortVector.broadcast(SHORTS, (short) (DATES - 1));
    ShortVector dates = ShortVector.broadcast(SHORTS, (short) date);
    ShortVector lost = ShortVector.broadcast(SHORTS, drift);
    for (int row = from; row < end; row += PANEL) {
      ShortVector.fromArray(SHORTS, drifts, row)
          .blend(lost, ShortVector.fromArray(SHORTS, bounds, row).and(dateBits).eq(dates))
          .intoArray(drifts, row);
    }
  }
}
