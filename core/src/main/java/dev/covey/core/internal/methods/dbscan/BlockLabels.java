package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanRole;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.fit.MarkedLabels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cluster and the role of each row of a block, in one number. */
public final class BlockLabels implements MarkedLabels {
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
  static Stream<MarkedLabels> of(Stream<Block> blocks, Stream<Ticket> tickets, Geometry geometry) {
    Map<Long, List<Ticket>> byMark = tickets.collect(Collectors.groupingBy(ticket -> ticket.mark));
    return blocks.map(
        block -> {
          long mark = block.mark();
          int[] codes = new int[block.rows()];
          Arrays.fill(codes, UNANSWERED);
          for (Ticket ticket : MarkedLabels.known(byMark, mark)) {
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

  /** A cluster and a role in one number. */
  static int code(long cluster, boolean core) {
    return Math.toIntExact(2 * cluster + (core ? 1 : 0));
  }

  @Override
  public long mark() {
    return mark;
  }

  @Override
  public int[] clusters() {
    int[] clusters = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      clusters[row] = codes[row] >> 1;
    }
    return clusters;
  }

  @Override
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
