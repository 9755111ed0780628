package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanRole;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The labels of one block, kept apart from it and found again by a mark of its values. */
public final class BlockLabels implements Serializable {
  private static final long serialVersionUID = 1L;
  static final int NOISE = -2;
  private static final int UNANSWERED = Integer.MIN_VALUE;

  private final long mark;
  private final int[] codes;

  private BlockLabels(long mark, int[] codes) {
    this.mark = mark;
    this.codes = codes;
  }

  public static BlockLabels of(Block block, Labels labels) {
    String[] roles = ((LabelColumn.Texts) labels.columns().get(0)).values();
    String core = DbscanRole.CORE.toString();
    int[] codes = new int[block.rows()];
    Arrays.setAll(codes, row -> code(labels.clusters()[row], roles[row].equals(core)));
    return new BlockLabels(block.mark(), codes);
  }

  /** The labels of a shard's blocks, from the tickets that came back to it. */
  static Stream<BlockLabels> of(Stream<Block> blocks, Stream<Ticket> tickets, Geometry geometry) {
    Map<Long, List<Ticket>> byMark = tickets.collect(Collectors.groupingBy(ticket -> ticket.mark));
    return blocks.map(
        block -> {
          long mark = block.mark();
          int[] codes = new int[block.rows()];
          Arrays.fill(codes, UNANSWERED);
          for (Ticket ticket : known(byMark, mark)) {
            for (int place = 0; place < ticket.rows.length; place++) {
              codes[ticket.rows[place]] = ticket.points[place];
            }
          }
          if (Arrays.stream(codes).anyMatch(code -> code == UNANSWERED)) {
            fillCopies(codes, geometry.points(block), geometry.dimension());
          }
          return new BlockLabels(mark, codes);
        });
  }

  /** Only the first of equal rows travelled. */
  private static void fillCopies(int[] codes, double[] points, int dimension) {
    DistinctPoints distinct = new DistinctPoints(dimension, 0, codes.length);
    int[] ofPoint = new int[codes.length];
    long[] nothing = {};
    for (int row = 0; row < codes.length; row++) {
      int point = distinct.add(points, row * dimension, nothing, 0);
      ofPoint[point] = codes[row] == UNANSWERED ? ofPoint[point] : codes[row];
      codes[row] = ofPoint[point];
    }
  }

  /** Pairs a shard's blocks with their labels, in whatever order they come. */
  public static <R> Stream<R> pair(
      Stream<Block> blocks, Stream<BlockLabels> labels, BiFunction<Block, BlockLabels, R> outcome) {
    Map<Long, BlockLabels> byMark =
        labels.collect(Collectors.toMap(one -> one.mark, one -> one, (one, twin) -> one));
    return blocks.map(block -> outcome.apply(block, known(byMark, block.mark())));
  }

  private static <T> T known(Map<Long, T> byMark, long mark) {
    T known = byMark.get(mark);
    if (known == null) {
      throw new IllegalStateException(SpreadCores.INPUT_CHANGED);
    }
    return known;
  }

  /** A cluster and a role in one number. */
  static int code(long cluster, boolean core) {
    return Math.toIntExact(2 * cluster + (core ? 1 : 0));
  }

  public int[] clusters() {
    int[] clusters = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      clusters[row] = codes[row] >> 1;
    }
    return clusters;
  }

  public Labels labels() {
    String[] names = {
      DbscanRole.BORDER.toString(), DbscanRole.CORE.toString(), DbscanRole.NOISE.toString()
    };
    String[] roles = new String[codes.length];
    for (int row = 0; row < codes.length; row++) {
      roles[row] = names[codes[row] == NOISE ? 2 : codes[row] & 1];
    }
    return Labels.of(clusters(), new LabelColumn.Texts(CoreLabeler.ROLE, roles));
  }
}
