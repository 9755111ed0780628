package dev.covey.core.internal.profile;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The same arithmetic as {@link Strips}, lane by lane, and so the same bits. */
final class VectorStrips extends Strips {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

  /** On Java 17, comparing and blending two lanes is many times slower than the scalar twin. */
  private static final boolean BLENDS = LANES.length() > 2;

  @Override
  void widen(double[] values, int start, int end, int from, double[] minima, double[] maxima) {
    int length = minima.length;
    boolean inLanes = BLENDS && (end - start) % length == 0;
    int at = from;
    for (; inLanes && at <= length - LANES.length(); at += LANES.length()) {
      DoubleVector least = DoubleVector.fromArray(LANES, minima, at);
      DoubleVector greatest = DoubleVector.fromArray(LANES, maxima, at);
      for (int index = start + at; index < end; index += length) {
        DoubleVector value = DoubleVector.fromArray(LANES, values, index);
        // Comparing passes over NaN, which min and max would keep.
        least = least.blend(value, value.lt(least));
        greatest = greatest.blend(value, greatest.lt(value));
      }
      least.intoArray(minima, at);
      greatest.intoArray(maxima, at);
    }
    super.widen(values, start, end, at, minima, maxima);
  }

  /** Runs down the strips for each group of lanes, so that its four sums stay in registers. */
  @Override
  void addMoments(double[] values, int start, int end, int from, Sums sums) {
    int length = sums.weights.length;
    int at = from;
    // The last strip of a block may be short.
    for (; at <= length - LANES.length() && (end - start) % length == 0; at += LANES.length()) {
      addLanes(values, start, end, at, sums);
    }
    super.addMoments(values, start, end, at, sums);
  }

  private static void addLanes(double[] values, int start, int end, int at, Sums sums) {
    DoubleVector origin = DoubleVector.fromArray(LANES, sums.origins, at);
    DoubleVector shrink = DoubleVector.fromArray(LANES, sums.shrink, at);
    DoubleVector weight = DoubleVector.fromArray(LANES, sums.weights, at);
    DoubleVector toCoarse = DoubleVector.broadcast(LANES, UnitSums.COARSE_ROUNDER);
    DoubleVector toFine = DoubleVector.broadcast(LANES, UnitSums.FINE_ROUNDER);
    DoubleVector firstCoarse = DoubleVector.fromArray(LANES, sums.coarse[0], at);
    DoubleVector firstFine = DoubleVector.fromArray(LANES, sums.fine[0], at);
    DoubleVector secondCoarse = DoubleVector.fromArray(LANES, sums.coarse[1], at);
    DoubleVector secondFine = DoubleVector.fromArray(LANES, sums.fine[1], at);
    int length = sums.weights.length;
    for (int index = start + at; index < end; index += length) {
      DoubleVector deviation = DoubleVector.fromArray(LANES, values, index).sub(origin).mul(shrink);
      DoubleVector term = weight.mul(deviation);
      DoubleVector coarse = term.add(toCoarse).sub(toCoarse);
      firstCoarse = firstCoarse.add(coarse);
      firstFine = firstFine.add(term.sub(coarse).add(toFine).sub(toFine));
      term = term.mul(deviation);
      coarse = term.add(toCoarse).sub(toCoarse);
      secondCoarse = secondCoarse.add(coarse);
      secondFine = secondFine.add(term.sub(coarse).add(toFine).sub(toFine));
    }
    firstCoarse.intoArray(sums.coarse[0], at);
    firstFine.intoArray(sums.fine[0], at);
    secondCoarse.intoArray(sums.coarse[1], at);
    secondFine.intoArray(sums.fine[1], at);
  }
}
