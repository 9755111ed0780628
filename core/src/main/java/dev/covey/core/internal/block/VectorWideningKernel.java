package dev.covey.core.internal.block;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The same bits as the scalar twin, whose loops the JIT compiler does not vectorise. */
final class VectorWideningKernel extends WideningKernel {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
  private static final int LANES = DOUBLES.length();

  @Override
  void copy(float[] values, int from, double[] into, int at, int count) {
    int done = 0;
    for (; done <= count - LANES; done += LANES) {
      ((DoubleVector)
              FloatVector.fromArray(FLOATS, values, from + done)
                  .convertShape(VectorOperators.F2D, DOUBLES, 0))
          .intoArray(into, at + done);
    }
    super.copy(values, from + done, into, at + done, count - done);
  }

  @Override
  void divide(float[] values, int from, double divisor, double[] into, int at, int count) {
    DoubleVector divisors = DoubleVector.broadcast(DOUBLES, divisor);
    int done = 0;
    for (; done <= count - LANES; done += LANES) {
      ((DoubleVector)
              FloatVector.fromArray(FLOATS, values, from + done)
                  .convertShape(VectorOperators.F2D, DOUBLES, 0))
          .div(divisors)
          .intoArray(into, at + done);
    }
    super.divide(values, from + done, divisor, into, at + done, count - done);
  }
}
