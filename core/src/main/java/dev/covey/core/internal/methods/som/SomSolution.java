package dev.covey.core.internal.methods.som;

/**
 * A trained map and its measures.
 *
 * @param history the weighted sum of squared distances to the best-matching units, after each
 *     iteration
 * @param quantizationError the mean distance to the best-matching unit
 * @param topographicError the share of rows whose two best units are not adjacent
 */
public record SomSolution(
    SomMap map, double[] history, double quantizationError, double topographicError) {
  public double objective() {
    return history[history.length - 1];
  }
}
