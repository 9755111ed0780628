package dev.covey.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.StableSums;
import dev.covey.internal.job.Summary;
import dev.covey.internal.support.Json;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How rows fell into a model's clusters.
 *
 * @param meanDistance the mean distance to the centre or medoid, or NaN if the model gives none
 */
record Occupancy(long[] sizes, long noise, double meanDistance) {

  private static final String DISTANCE = LabelColumn.distances().name();

  static Occupancy of(Points labelled, @Nullable Labeler labeler, int k) {
    Counts counts = labelled.aggregate(new Counting(k, labeler));
    return new Occupancy(
        Arrays.copyOfRange(counts.rows(), 1, k + 1),
        counts.rows()[0],
        counts.distances().get(0) / counts.distances().get(1));
  }

  void describe(Summary summary) {
    summary.put(Figure.K, sizes.length).put(Figure.SIZES, sizes);
    if (noise > 0) {
      summary.put(Figure.NOISE, noise);
    }
  }

  /** What a model stores of its training rows, and what new rows are compared by. */
  ObjectNode toJson() {
    double total = Math.max(1, Arrays.stream(sizes).sum() + noise);
    ObjectNode json = Json.object();
    json.set("shares", Json.of(Arrays.stream(sizes).mapToDouble(size -> size / total).toArray()));
    json.put("noiseShare", noise / total);
    return Double.isFinite(meanDistance) ? json.put("meanDistance", meanDistance) : json;
  }

  /** Rows by cluster, noise first; then the weighted sum of distances and its weight. */
  private record Counts(long[] rows, StableSums distances) implements Serializable {}

  private record Counting(int k, @Nullable Labeler labeler) implements Pass<Counts> {
    @Override
    public Counts zero() {
      return new Counts(new long[k + 1], new StableSums(2));
    }

    @Override
    public void add(Counts counts, Block block) {
      for (int cluster : Objects.requireNonNull(block.clusters())) {
        counts.rows()[cluster + 1]++;
      }
      if (labeler == null) {
        return;
      }

      for (LabelColumn column : labeler.brief(block).columns()) {
        if (column instanceof LabelColumn.Numbers distances && column.name().equals(DISTANCE)) {
          for (int row = 0; row < block.rows(); row++) {
            if (!Double.isNaN(distances.values()[row])) {
              counts.distances().add(0, block.weight(row) * distances.values()[row]);
              counts.distances().add(1, block.weight(row));
            }
          }
        }
      }
    }

    @Override
    public Counts merge(Counts left, Counts right) {
      Arrays.setAll(left.rows(), cluster -> left.rows()[cluster] + right.rows()[cluster]);
      left.distances().merge(right.distances());
      return left;
    }
  }
}
