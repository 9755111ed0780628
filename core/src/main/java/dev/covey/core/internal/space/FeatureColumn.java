package dev.covey.core.internal.space;

import java.io.Serializable;
import java.util.List;

/**
 * A column of the input that gives features: a number, a category, or a vector of numbers.
 *
 * @param length of a vector; 0 for a single value
 * @param firstIndex what the input calls a vector's first element
 * @param categories in the order of their codes; empty for numbers
 */
public record FeatureColumn(String name, int length, int firstIndex, List<String> categories)
    implements Serializable {

  public static FeatureColumn number(String name) {
    return new FeatureColumn(name, 0, 0, List.of());
  }

  public boolean isVector() {
    return length > 0;
  }

  public boolean isCategory() {
    return !categories.isEmpty();
  }

  public int width() {
    return Math.max(1, length);
  }

  public String featureName(int element) {
    return isVector() ? name + "[" + (firstIndex + element) + "]" : name;
  }
}
