package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.util.function.IntConsumer;

/**
 * The codes of a block's rows for one search. Those that are not kept from pass to pass are made
 * only for the rows that are scored, in the thread's own array.
 */
final class RowCodes {
  private static final ThreadLocal<int[]> WORDS = ThreadLocal.withInitial(() -> new int[0]);

  final Codes codes;

  private final boolean[] made;
  private final IntConsumer maker;
  private int missing;

  private RowCodes(Codes codes, int missing, IntConsumer maker) {
    this.missing = missing;
    this.codes = codes;
    this.maker = maker;
    made = new boolean[missing];
  }

  static RowCodes kept(Codes codes) {
    return new RowCodes(codes, 0, row -> {});
  }

  /** For a lens without axes. They are good until this thread asks for others. */
  static RowCodes whole(Lens lens, DenseBlock block, CodeKernel kernel) {
    int size = Math.multiplyExact(block.rows(), lens.width());
    if (WORDS.get().length < size) {
      WORDS.set(new int[size]);
    }
    Codes codes = new Codes(block.rows(), lens.width(), WORDS.get());
    float[] scratch = new float[2 * lens.width()];
    return new RowCodes(
        codes, block.rows(), row -> lens.codeWhole(block, row, kernel, scratch, codes));
  }

  /** Makes sure of the codes of the first rows of a list. */
  void make(int[] rows, int count) {
    for (int at = 0; at < count && missing > 0; at++) {
      if (!made[rows[at]]) {
        made[rows[at]] = true;
        missing--;
        maker.accept(rows[at]);
      }
    }
  }
}
