package dev.covey.internal.prepare;

import java.io.Serializable;
import java.util.List;

/**
 * How the cells of a row become features.
 *
 * @param slots in the order of the features
 * @param sparse whether the rows are packed sparsely
 * @param clusters the values of the cluster column, in the order of their numbers
 */
record Layout(
    List<Slot> slots, boolean sparse, boolean weightHasDecimalComma, List<String> clusters)
    implements Serializable {

  /** A candidate, by its index, that is a feature. */
  record Slot(int candidate, FeatureColumn column, boolean decimalComma) implements Serializable {}

  List<FeatureColumn> columns() {
    return slots.stream().map(Slot::column).toList();
  }

  int dimension() {
    return slots.stream().mapToInt(slot -> slot.column.width()).sum();
  }
}
