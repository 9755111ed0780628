package dev.covey.core.internal.methods.kmeans;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Turns steps into floats by setting their exponent bits, since Java 17 converts lanes slowly. */
final class VectorSketchKernel extends SketchKernel {
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > WORDS
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);
  private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
  private static final int EXPONENT = Float.floatToRawIntBits(0x1p23f);

  @Override
  long pack(Frame frame, double[] values, int start, int from, long[] words, int first) {
    double[] origin = frame.origin();
    DoubleVector scale = DoubleVector.broadcast(DOUBLES, frame.scale());
    DoubleVector rounder = DoubleVector.broadcast(DOUBLES, ROUNDER);
    LongVector high = LongVector.broadcast(LONGS, HIGH_BITS);
    LongVector all = LongVector.zero(LONGS);
    int whole = origin.length / GROUP * GROUP;
    for (int word = from / GROUP * WORDS; word < whole / GROUP * WORDS; word += LONGS.length()) {
      LongVector packed = LongVector.zero(LONGS);
      for (int part = GROUP - WORDS; part >= 0; part -= WORDS) {
        int feature = word / WORDS * GROUP + part + word % WORDS;
        LongVector bits =
            DoubleVector.fromArray(DOUBLES, values, start + feature)
                .sub(DoubleVector.fromArray(DOUBLES, origin, feature))
                .mul(scale)
                .add(rounder)
                .reinterpretAsLongs()
                .lanewise(VectorOperators.XOR, high);
        all = all.or(bits);
        packed = packed.lanewise(VectorOperators.LSHL, Short.SIZE).or(bits);
      }
      packed.intoArray(words, first + word);
    }
    return all.reduceLanes(VectorOperators.OR) >>> Short.SIZE
        | super.pack(frame, values, start, whole, words, first);
  }

  @Override
  float squaredSteps(long[] left, int leftStart, long[] right, int rightStart, int words) {
    IntVector exponent = IntVector.broadcast(INTS, EXPONENT);
    IntVector lowHalf = IntVector.broadcast(INTS, 0xFFFF);
    FloatVector lowSum = FloatVector.zero(FLOATS);
    FloatVector highSum = lowSum;
    for (int word = 0; word < words; word += LONGS.length()) {
      IntVector ours = LongVector.fromArray(LONGS, left, leftStart + word).reinterpretAsInts();
      IntVector theirs = LongVector.fromArray(LONGS, right, rightStart + word).reinterpretAsInts();
      FloatVector low =
          ours.and(lowHalf)
              .or(exponent)
              .reinterpretAsFloats()
              .sub(theirs.and(lowHalf).or(exponent).reinterpretAsFloats());
      FloatVector high =
          ours.lanewise(VectorOperators.LSHR, Short.SIZE)
              .or(exponent)
              .reinterpretAsFloats()
              .sub(
                  theirs
                      .lanewise(VectorOperators.LSHR, Short.SIZE)
                      .or(exponent)
                      .reinterpretAsFloats());
      lowSum = lowSum.add(low.mul(low));
      highSum = highSum.add(high.mul(high));
    }
    return lowSum.add(highSum).reduceLanes(VectorOperators.ADD);
  }
}
