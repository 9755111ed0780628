package dev.covey.core.internal.spanning;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;

/** The nearest neighbours of one point that have been met, just enough of them to reach a mass. */
final class Neighbors {
  /** Where weights are uneven, some points need more than the mean. */
  static final int MOST = 2 * Capacity.MOST_NEIGHBORS;

  private final long threshold;

  /** A heap, with the farthest on top. */
  private double[] distances = new double[16];

  private long[] masses = new long[16];
  private int[] points = new int[16];
  private int size;
  private long total;
  private double reach;

  Neighbors(long threshold) {
    this.threshold = threshold;
  }

  /** Forgets the neighbours, and keeps in mind that none beyond this reduced distance matters. */
  Neighbors reset(double limit) {
    size = 0;
    total = 0;
    reach = limit;
    return this;
  }

  /** The least distance within which the mass reaches the threshold, or else the limit. */
  double reach() {
    return reach;
  }

  int size() {
    return size;
  }

  double distance(int at) {
    return distances[at];
  }

  long mass(int at) {
    return masses[at];
  }

  int point(int at) {
    return points[at];
  }

  void add(double distance, long given, int point) {
    if (distance > reach) {
      return;
    }
    long mass = Math.min(given, threshold);
    total += mass;
    if (size > 0 && distance <= distances[0] && total - masses[0] >= threshold) {
      total -= masses[0];
      sink(distance, mass, point);
    } else {
      raise(distance, mass, point);
    }
    while (total - masses[0] >= threshold) {
      total -= masses[0];
      size--;
      sink(distances[size], masses[size], points[size]);
    }
    if (total >= threshold) {
      reach = distances[0];
    }
  }

  private void raise(double distance, long mass, int point) {
    if (size == MOST) {
      throw new InvalidInputException(
          Phrases.format(
              "Some rows are so light that it takes more than %,d of them to weigh as much as --min-points. Lower that, or multiply the weights: one of w counts as w rows.",
              MOST));
    }
    if (size == distances.length) {
      distances = Arrays.copyOf(distances, 2 * size);
      masses = Arrays.copyOf(masses, 2 * size);
      points = Arrays.copyOf(points, 2 * size);
    }
    int at = size++;
    for (int above = (at - 1) >> 1; at > 0 && distances[above] < distance; above = (at - 1) >> 1) {
      distances[at] = distances[above];
      masses[at] = masses[above];
      points[at] = points[above];
      at = above;
    }
    distances[at] = distance;
    masses[at] = mass;
    points[at] = point;
  }

  /** Replaces the top. */
  private void sink(double distance, long mass, int point) {
    int at = 0;
    for (int below = 1; below < size; below = 2 * at + 1) {
      below += below + 1 < size && distances[below + 1] > distances[below] ? 1 : 0;
      if (distances[below] <= distance) {
        break;
      }
      distances[at] = distances[below];
      masses[at] = masses[below];
      points[at] = points[below];
      at = below;
    }
    distances[at] = distance;
    masses[at] = mass;
    points[at] = point;
  }
}
