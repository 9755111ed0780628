package dev.covey.core.internal.overview;

import java.io.Serializable;

/**
 * A row to show. Rows with equal values are one example, with their summed weight and the first of
 * their ids.
 */
public final class Example implements Serializable {
  private final double[] values;
  private String id;
  private double weight;

  Example(double[] values, String id, double weight) {
    this.values = values;
    this.id = id;
    this.weight = weight;
  }

  /** The selected features, scaled. */
  public double[] values() {
    return values;
  }

  /** Empty if the rows have no ids. */
  public String id() {
    return id;
  }

  public double weight() {
    return weight;
  }

  Example absorb(Example equal) {
    id = id.compareTo(equal.id) <= 0 ? id : equal.id;
    weight += equal.weight;
    return this;
  }
}
