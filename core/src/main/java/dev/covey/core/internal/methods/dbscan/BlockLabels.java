package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanRole;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.fit.MarkedLabels;
import java.util.Arrays;

/** The cluster and the role of each row of a block, in one number. */
final class BlockLabels implements MarkedLabels {
  static final int NOISE = -2;

  private final long mark;
  private final int[] codes;

  private BlockLabels(long mark, int[] codes) {
    this.mark = mark;
    this.codes = codes;
  }

  static BlockLabels of(long mark, Labels labels) {
    String[] roles = ((LabelColumn.Texts) labels.columns().get(0)).values();
    String core = DbscanRole.CORE.toString();
    int[] codes = new int[roles.length];
    Arrays.setAll(codes, row -> code(labels.clusters()[row], roles[row].equals(core)));
    return new BlockLabels(mark, codes);
  }

  /** Takes the {@link #code} of each row. */
  static BlockLabels ofCodes(long mark, long[] codes) {
    int[] narrow = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      narrow[row] = (int) codes[row];
    }
    return new BlockLabels(mark, narrow);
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
    return Labels.of(clusters(), new LabelColumn.Texts(Roles.COLUMN, roles));
  }
}
