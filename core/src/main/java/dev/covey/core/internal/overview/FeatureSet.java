package dev.covey.core.internal.overview;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.SparseBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The features that an overview covers, in rising order of index, and their coordinates. */
public final class FeatureSet implements Serializable {
  private final Feature[] features;
  private final int[] indices;
  private final int[] starts;
  private final boolean allNumbers;

  public FeatureSet(List<Feature> features) {
    this.features = features.toArray(Feature[]::new);
    indices = features.stream().mapToInt(Feature::index).toArray();
    starts = new int[indices.length + 1];
    for (int place = 0; place < indices.length; place++) {
      starts[place + 1] = starts[place] + this.features[place].width();
    }
    allNumbers = features.stream().allMatch(feature -> feature.kind() == Feature.Kind.NUMBER);
  }

  public int size() {
    return features.length;
  }

  public Feature get(int place) {
    return features[place];
  }

  /** The selected values of a row. */
  public double[] values(Block block, int row) {
    double[] values = new double[size()];
    read(block, row, values);
    return values;
  }

  /** The coordinates of a row of selected values. */
  public double[] coordinates(double[] values) {
    return coordinates(values, new double[width()]);
  }

  /** Returns the buffer, or the values themselves if they are their own coordinates. */
  double[] coordinates(double[] values, double[] buffer) {
    if (allNumbers) {
      return values;
    }
    for (int place = 0; place < features.length; place++) {
      features[place].spread(values[place], buffer, starts[place]);
    }
    return buffer;
  }

  int width() {
    return starts[features.length];
  }

  int start(int place) {
    return starts[place];
  }

  void read(Block block, int row, double[] values) {

    int start = block.start(row);
    if (block instanceof SparseBlock sparse) {
      Arrays.fill(values, 0);
      for (int at = start; at < block.start(row + 1); at++) {
        int place = Arrays.binarySearch(indices, sparse.features()[at]);
        if (place >= 0) {
          values[place] = block.value(at);
        }
      }
    } else if (indices.length == block.dimension()) {
      ((DenseBlock) block).copyRow(row, values, 0);
    } else {
      for (int place = 0; place < values.length; place++) {
        values[place] = block.value(start + indices[place]);
      }
    }
  }
}
