package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.UnitLength;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Checks the starting centres that a user gave, and brings them into the space of the rows. */
public final class GivenCenters {
  private GivenCenters() {}

  public static Block of(
      double[][] start, Metric metric, int dimension, UnaryOperator<double[]> toScaled) {
    double[][] centers = new double[start.length][];
    for (int index = 0; index < centers.length; index++) {
      double[] given = start[index].clone();
      if (given.length != dimension) {
        throw new InvalidInputException(
            Phrases.format(
                "Starting centre %s has %s values and the data has %s features. Give --init"
                    + " one value for each feature.",
                index, given.length, dimension));
      }
      centers[index] = toScaled.apply(given);
      if (!Arrays.stream(centers[index])
          .allMatch(value -> Math.abs(value) <= LocalPoints.LARGEST_VALUE)) {
        throw new InvalidInputException(
            "Starting centre "
                + index
                + " holds a value that is not a number, or too large to square. Correct it in --init.");
      }
      if (metric == Metric.COSINE && !UnitLength.normalize(centers[index])) {
        throw new InvalidInputException(
            "Starting centre "
                + index
                + " is all zeros, which has no direction for --metric cosine. Correct it in --init.");
      }
    }
    return DenseBlock.of(centers);
  }
}
