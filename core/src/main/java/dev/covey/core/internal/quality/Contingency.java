package dev.covey.core.internal.quality;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.TextColumn;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.StableSums;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * The weight of the rows of each known class in each cluster, and how well the two agree. Noise
 * counts as one more cluster; rows without a class are left out.
 */
public final class Contingency {
  /** A column with more combinations than this holds names of rows, not classes. */
  public static final int MOST_CELLS = 200_000;

  private final List<Cell> cells;
  private final double[] byClass;
  private final double[] byCluster;
  private final double total;

  /** The weight of the pairs of a row with itself, which no count of pairs includes. */
  private final double selfPairs;

  /** One entry of the table that is not zero. Cluster -1 is noise. */
  public record Cell(String label, int cluster, double weight) {}

  private Contingency(List<Cell> cells, double selfPairs) {
    this.cells = cells;
    this.selfPairs = selfPairs;
    byClass = margin(Cell::label);
    byCluster = margin(Cell::cluster);
    total = Arrays.stream(byClass).sum();
  }

  /** Empty if the table would have more than {@link #MOST_CELLS} entries. */
  public static Optional<Contingency> of(Points labelled) {
    Counts counts = labelled.aggregate(new Counting());
    if (counts.overflowed) {
      return Optional.empty();
    }
    List<Cell> cells = new ArrayList<>();
    counts.weights.forEach(
        (key, sum) -> cells.add(new Cell(key.label(), key.cluster(), sum.get(0))));
    cells.sort(Comparator.comparing(Cell::label).thenComparingInt(Cell::cluster));
    return Optional.of(new Contingency(List.copyOf(cells), counts.selfPairs.get(0)));
  }

  /** By class, then by cluster. Empty if no row has a class. */
  public List<Cell> cells() {
    return cells;
  }

  /** The share of pairs of rows on which classes and clusters agree (Rand 1971). */
  public double rand() {
    double all = pairs(total);
    return all > 0 ? 1 - (pairs(byClass) + pairs(byCluster) - 2 * pairs(joint())) / all : 1;
  }

  /** Rand's index rescaled so that chance scores 0 (Hubert and Arabie 1985). */
  public double adjustedRand() {
    if (identical()) {
      return 1;
    }
    double chance = pairs(byClass) * (pairs(byCluster) / pairs(total));
    return (pairs(joint()) - chance) / ((pairs(byClass) + pairs(byCluster)) / 2 - chance);
  }

  /** Mutual information over the arithmetic mean of the two entropies. */
  public double normalizedMutualInformation() {
    if (identical()) {
      return 1;
    }
    double separate = entropy(byClass) + entropy(byCluster);
    return Math.max(0, 2 * (separate - entropy(joint())) / separate);
  }

  private boolean identical() {
    return cells.size() == byClass.length && cells.size() == byCluster.length;
  }

  private double[] joint() {
    return cells.stream().mapToDouble(Cell::weight).toArray();
  }

  private double[] margin(Function<Cell, Object> key) {
    Map<Object, Double> sums = new LinkedHashMap<>();
    cells.forEach(cell -> sums.merge(key.apply(cell), cell.weight(), Double::sum));
    return sums.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double pairs(double... groups) {
    return (Arrays.stream(groups).map(weight -> weight * weight).sum() - selfPairs) / 2;
  }

  private double entropy(double[] groups) {
    return Arrays.stream(groups).map(weight -> -weight / total * Math.log(weight / total)).sum();
  }

  private record Key(String label, int cluster) implements Serializable {}

  private static final class Counts implements Serializable {
    private final Map<Key, StableSums> weights = new HashMap<>();
    private final StableSums selfPairs = new StableSums(1);
    private boolean overflowed;

    Counts bounded() {
      overflowed |= weights.size() > MOST_CELLS;
      if (overflowed) {
        weights.clear();
      }
      return this;
    }
  }

  private record Counting() implements Pass<Counts> {
    @Override
    public Counts zero() {
      return new Counts();
    }

    @Override
    public void add(Counts counts, Block block) {
      TextColumn classes = block.classes();
      int[] clusters = Objects.requireNonNull(block.clusters());
      for (int row = 0; classes != null && !counts.overflowed && row < block.rows(); row++) {
        double weight = block.weight(row);
        String label = classes.get(row);
        if (weight > 0 && !label.isEmpty()) {
          counts
              .weights
              .computeIfAbsent(new Key(label, clusters[row]), key -> new StableSums(1))
              .add(0, weight);
          counts.selfPairs.add(0, weight * Math.min(1, weight));
        }
      }
      counts.bounded();
    }

    @Override
    public Counts merge(Counts left, Counts right) {
      right.weights.forEach((key, sum) -> left.weights.merge(key, sum, StableSums::merge));
      left.selfPairs.merge(right.selfPairs);
      left.overflowed |= right.overflowed;
      return left.bounded();
    }
  }
}
