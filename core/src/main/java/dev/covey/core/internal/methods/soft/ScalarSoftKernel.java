package dev.covey.core.internal.methods.soft;

import java.util.Arrays;

/** The kernel in plain loops, for a JVM without the vector module. */
final class ScalarSoftKernel implements SoftKernel {
  @Override
  public void distances(
      Tile tile,
      double[] center,
      double[] scale,
      double factor,
      double offset,
      double[] out,
      int line) {
    double[] sums = tile.work(1);
    Arrays.fill(sums, 0, tile.width(), 0);
    for (int feature = 0; feature < tile.dimension(); feature++) {
      double[] values = tile.values();
      int from = feature * tile.stride();
      for (int row = 0; row < tile.width(); row++) {
        double x = (values[from + row] - center[feature]) * scale[feature];
        sums[row] += x * x;
      }
    }
    for (int row = 0; row < tile.width(); row++) {
      out[line * tile.stride() + row] = offset + factor * sums[row];
    }
  }

  @Override
  public void squaredDistances(Tile tile, double[] center, double[] out, int line) {
    double[] ones = new double[tile.dimension()];
    Arrays.fill(ones, 1);
    distances(tile, center, ones, 1, 0, out, line);
  }

  @Override
  public void whitenedDistances(
      Tile tile, double[] center, double[] whitener, double offset, double[] out, int line) {
    double[] values = tile.values();
    double[] whitened = tile.work(1);
    int to = line * tile.stride();
    Arrays.fill(out, to, to + tile.width(), offset);
    for (int feature = 0; feature < tile.dimension(); feature++) {
      Arrays.fill(whitened, 0, tile.width(), 0);
      for (int column = 0; column <= feature; column++) {
        double entry = whitener[Panels.index(feature, column)];
        double mean = center[column];
        int from = column * tile.stride();
        for (int row = 0; row < tile.width(); row++) {
          whitened[row] += entry * (values[from + row] - mean);
        }
      }
      for (int row = 0; row < tile.width(); row++) {
        out[to + row] -= 0.5 * whitened[row] * whitened[row];
      }
    }
  }

  @Override
  public void logarithms(Tile tile, double[] values, int line, double factor, double[] out) {
    int from = line * tile.stride();
    for (int at = from; at < from + tile.width(); at++) {
      out[at] = factor * Math.log(values[at] + Double.MIN_NORMAL);
    }
  }

  @Override
  public void softmax(Tile tile, double[] scores, int lines, double[] shares, double[] logTotals) {
    int stride = tile.stride();
    int end = lines * stride;
    for (int row = 0; row < tile.width(); row++) {
      double largest = LOWEST_SCORE;
      for (int at = row; at < end; at += stride) {
        largest = Math.max(largest, scores[at]);
      }
      double total = 0;
      for (int at = row; at < end; at += stride) {
        shares[at] = exp(Math.max(scores[at], LOWEST_SCORE) - largest);
        total += shares[at];
      }
      for (int at = row; at < end; at += stride) {
        shares[at] /= total;
      }
      logTotals[row] = largest + Math.log(total);
    }
  }

  @Override
  public double shiftedExponentials(
      Tile tile, double[] scores, double factor, double[] offsets, double[] out) {
    double shift = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < tile.width(); row++) {
      out[row] = scores[row] * factor + offsets[row];
      shift = Math.max(shift, out[row]);
    }
    for (int row = 0; row < tile.width(); row++) {
      out[row] = exp(out[row] - shift);
    }
    return shift;
  }

  @Override
  public double weigh(Tile tile, double[] values, int line, double[] weights, double[] out) {
    for (int row = 0; row < tile.width(); row++) {
      out[row] = values[line * tile.stride() + row] * weights[row];
    }
    return sum(tile, out);
  }

  @Override
  public double quotients(Tile tile, int line, double[] factors, double[] divisors, double[] out) {
    int from = line * tile.stride();
    for (int row = 0; row < tile.width(); row++) {
      out[row] = tile.shares()[from + row] * factors[row] / divisors[from + row];
    }
    return sum(tile, out);
  }

  @Override
  public double sum(Tile tile, double[] values) {
    double total = 0;
    for (int row = 0; row < tile.width(); row++) {
      total += values[row];
    }
    return total;
  }

  @Override
  public void addDeviations(Tile tile, double[] center, double[] weights, double[] sums) {
    addMoments(tile, center, weights, sums, new double[sums.length]);
  }

  @Override
  public void addMoments(
      Tile tile, double[] center, double[] weights, double[] first, double[] squares) {
    double[] values = tile.values();
    for (int feature = 0; feature < tile.dimension(); feature++) {
      int from = feature * tile.stride();
      double sum = 0;
      double square = 0;
      for (int row = 0; row < tile.width(); row++) {
        double x = values[from + row] - center[feature];
        sum += weights[row] * x;
        square += weights[row] * x * x;
      }
      first[feature] += sum;
      squares[feature] += square;
    }
  }

  @Override
  public void addScatter(
      Tile tile, double[] center, double[] weights, double[] first, double[] products) {
    double[] values = tile.values();
    double[] weighted = tile.work(1);
    for (int feature = 0; feature < tile.dimension(); feature++) {
      for (int row = 0; row < tile.width(); row++) {
        weighted[row] = weights[row] * (values[feature * tile.stride() + row] - center[feature]);
      }
      first[feature] += sum(tile, weighted);
      for (int column = 0; column <= feature; column++) {
        int from = column * tile.stride();
        double product = 0;
        for (int row = 0; row < tile.width(); row++) {
          product += weighted[row] * (values[from + row] - center[column]);
        }
        products[Panels.index(feature, column)] += product;
      }
    }
  }

  private static double exp(double exponent) {
    return exponent < SMALLEST_EXPONENT ? 0 : Math.exp(exponent);
  }
}
