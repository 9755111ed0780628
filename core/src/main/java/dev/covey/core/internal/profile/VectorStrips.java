package dev.covey.core.internal.profile;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The same arithmetic as {@link Strips}, lane by lane, and so the same bits. */
final class VectorStrips extends Strips {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

  @Override
  void widen(double[] values, int start, int from, int to, double[] minima, double[] maxima) {
    int at = from;
    for (; at <= to - LANES.length(); at += LANES.length()) {
      DoubleVector value = DoubleVector.fromArray(LANES, values, start + at);
      DoubleVector least = DoubleVector.fromArray(LANES, minima, at);
      DoubleVector greatest = DoubleVector.fromArray(LANES, maxima, at);
      // Comparing passes over NaN, which min and max would keep.
      least.blend(value, value.lt(least)).intoArray(minima, at);
      greatest.blend(value, greatest.lt(value)).intoArray(maxima, at);
    }
    super.widen(values, start, at, to, minima, maxima);
  }

  @Override
  void addMoments(double[] values, int start, int from, int to, Sums sums) {
    int end = from + LANES.loopBound(to - from);
    multiplyByDeviations(values, start, from, end, sums.weights, sums);
    addTerms(sums.terms, from, end, sums.coarse[0], sums.fine[0]);
    multiplyByDeviations(values, start, from, end, sums.terms, sums);
    addTerms(sums.terms, from, end, sums.coarse[1], sums.fine[1]);
    super.addMoments(values, start, end, to, sums);
  }

  // Two short loops, since vectors that the compiler fails to inline become objects.
  private static void multiplyByDeviations(
      double[] values, int start, int from, int end, double[] factors, Sums sums) {
    for (int at = from; at < end; at += LANES.length()) {
      DoubleVector.fromArray(LANES, values, start + at)
          .sub(DoubleVector.fromArray(LANES, sums.origins, at))
          .mul(DoubleVector.fromArray(LANES, sums.shrink, at))
          .mul(DoubleVector.fromArray(LANES, factors, at))
          .intoArray(sums.terms, at);
    }
  }

  private static void addTerms(
      double[] terms, int from, int end, double[] coarseSums, double[] fineSums) {
    for (int at = from; at < end; at += LANES.length()) {
      DoubleVector term = DoubleVector.fromArray(LANES, terms, at);
      DoubleVector coarse = term.add(UnitSums.COARSE_ROUNDER).sub(UnitSums.COARSE_ROUNDER);
      DoubleVector fine = term.sub(coarse).add(UnitSums.FINE_ROUNDER).sub(UnitSums.FINE_ROUNDER);
      coarse.add(DoubleVector.fromArray(LANES, coarseSums, at)).intoArray(coarseSums, at);
      fine.add(DoubleVector.fromArray(LANES, fineSums, at)).intoArray(fineSums, at);
    }
  }
}
