package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Which of a block's rows became which points of a region, so that their labels can go back. */
public final class Ticket implements Serializable {
  private static final long UNANSWERED = Long.MIN_VALUE;

  /** Where the block is, and its {@link Block#mark}. */
  public final int shard;

  public final long mark;

  /** The first row of each distinct point. */
  public final int[] rows;

  /** For each of those, its point's number. */
  private final int[] points;

  public Ticket(int shard, long mark, int[] rows, int[] points) {
    this.shard = shard;
    this.mark = mark;
    this.rows = rows;
    this.points = points;
  }

  /** The same rows, with what a table says of their points. */
  public Ticket through(int[] table) {
    return new Ticket(shard, mark, rows, Rows.pick(table, points));
  }

  /** What a table of so many columns says of the points, on its way back to the block. */
  public Parcel answer(long[] table, int width) {
    return new Parcel(shard, mark, rows, new double[0], Rows.pick(table, width, points));
  }

  /** Makes the labels of a block, given its mark and the values of its rows. */
  public interface Reader extends Serializable {
    MarkedLabels read(long mark, long[] values);
  }

  /**
   * The labels of the blocks that regions were gathered from, given the answers to all their
   * tickets.
   */
  public static Shards<MarkedLabels> redeem(
      Shards<Block> blocks, Shards<Parcel> answers, Geometry geometry, int width, Reader reader) {
    return blocks.zip(
        Parcel.deliver(answers, blocks.count()),
        (all, mail) -> {
          Map<Long, List<Parcel>> byMark =
              mail.collect(Collectors.groupingBy(answer -> answer.origin));
          return all.map(
              block -> {
                long mark = block.mark();
                return reader.read(
                    mark, values(block, MarkedLabels.known(byMark, mark), geometry, width));
              });
        });
  }

  private static long[] values(Block block, List<Parcel> answers, Geometry geometry, int width) {
    long[] values = new long[block.rows() * width];
    Arrays.fill(values, UNANSWERED);
    for (Parcel answer : answers) {
      for (int value = 0; value < width; value++) {
        for (int place = 0; place < answer.rows.length; place++) {
          values[answer.rows[place] * width + value] = answer.values[place * width + value];
        }
      }
    }
    for (int at = 0; at < values.length; at += width) {
      if (values[at] == UNANSWERED) {
        return Rows.pick(values, width, firstCopies(geometry.points(block), geometry.dimension()));
      }
    }
    return values;
  }

  /** Only the first of equal rows is sure to have travelled. */
  private static int[] firstCopies(double[] points, int dimension) {
    int[] firsts = new int[points.length / dimension];
    int[] ofPoint = new int[firsts.length];
    DistinctPoints distinct = new DistinctPoints(dimension, 0, firsts.length);
    long[] nothing = {};
    for (int row = 0; row < firsts.length; row++) {
      ofPoint[distinct.size()] = row;
      firsts[row] = ofPoint[distinct.add(points, row * dimension, nothing, 0)];
    }
    return firsts;
  }
}
