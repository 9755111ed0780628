package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Searches {@link ManyCenters} by their codes. A {@link Tracker} follows it from pass to pass. */
public final class CodedSearch extends NearestCenter {
  private final DenseNearestCenter plain;
  private final ManyCenters many;
  private transient volatile @Nullable CodedCenters coded;

  public CodedSearch(DenseBlock centers, ManyCenters many) {
    super(centers);
    plain = new DenseNearestCenter(centers);
    this.many = many;
  }

  @Override
  public double squaredDistance(Block block, int row, int center) {
    return plain.squaredDistance(block, row, center);
  }

  /** Codes give no margins. */
  @Override
  public void assign(Block block, int[] rows, int count, int[] nearest, float[] margins) {
    plain.assign(block, rows, count, nearest, margins);
  }

  @Override
  public int[] assign(Block block) {
    return new Tracker(this, (DenseBlock) block, 1).probes.centers();
  }

  @Override
  public Probes rank(Block block, int count) {
    Probes probes = new Tracker(this, (DenseBlock) block, count).probes;
    if (count == 1) {
      Arrays.setAll(probes.squares(), row -> squaredDistance(block, row, probes.centers()[row]));
    }
    return probes;
  }

  Lens lens() {
    return many.lens;
  }

  CodedCenters coded() {
    CodedCenters laidOut = coded;
    return laidOut != null ? laidOut : code(CodeKernel.BEST);
  }

  /** The first call decides the kernel. */
  synchronized CodedCenters code(CodeKernel kernel) {
    CodedCenters laidOut = coded;
    if (laidOut == null) {
      laidOut = new CodedCenters((DenseBlock) centers(), many.grouping, many.lens, kernel);
      coded = laidOut;
    }
    return laidOut;
  }
}
