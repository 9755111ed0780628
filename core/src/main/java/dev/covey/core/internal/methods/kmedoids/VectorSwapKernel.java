package dev.covey.core.internal.methods.kmedoids;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Takes the lesser of two distances on their bits, which is quicker than the minimum of floats. */
final class VectorSwapKernel extends SwapKernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  @Override
  void add(float[] squares, SwapScreen.Rows rows, int from, int to, double[] costs, int at) {
    float[] weights = rows.weights();
    float[] toNearest = rows.toNearest();
    float[] toSecond = rows.toSecond();
    FloatVector with = FloatVector.zero(FLOATS);
    FloatVector without = with;
    int row = from;
    for (; row <= to - LANES; row += LANES) {
      IntVector distance = FloatVector.fromArray(FLOATS, squares, row).sqrt().reinterpretAsInts();
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, row);
      with =
          with.add(
              distance
                  .min(FloatVector.fromArray(FLOATS, toNearest, row).reinterpretAsInts())
                  .reinterpretAsFloats()
                  .mul(weight));
      without =
          without.add(
              distance
                  .min(FloatVector.fromArray(FLOATS, toSecond, row).reinterpretAsInts())
                  .reinterpretAsFloats()
                  .mul(weight));
    }
    costs[at] += with.reduceLanes(VectorOperators.ADD);
    costs[at + 1] += without.reduceLanes(VectorOperators.ADD);
    super.add(squares, rows, row, to, costs, at);
  }
}
