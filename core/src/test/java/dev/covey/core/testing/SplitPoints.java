package dev.covey.core.testing;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Points that behave like a cluster: shuffled into blocks whose statistics are serialized and
 * merged, and which now and then forget what earlier passes left on them.
 */
public final class SplitPoints implements Points {
  private final List<Block> blocks = new ArrayList<>();
  private final Random random;

  public SplitPoints(Block all, long seed) {
    random = new Random(seed);
    List<Integer> order = new ArrayList<>(IntStream.range(0, all.rows()).boxed().toList());
    Collections.shuffle(order, random);
    for (int from = 0; from < order.size(); ) {
      int to = Math.min(order.size(), from + random.nextInt(order.size() / 2 + 2));
      blocks.add(
          all.select(order.subList(from, to).stream().mapToInt(Integer::intValue).toArray()));
      from = to;
    }
  }

  @Override
  public long rows() {
    return blocks.stream().mapToLong(Block::rows).sum();
  }

  @Override
  public int dimension() {
    return blocks.get(0).dimension();
  }

  @Override
  public boolean sparse() {
    return blocks.get(0) instanceof SparseBlock;
  }

  @Override
  public <S> S aggregate(Pass<S> pass) {
    Pass<S> shipped = copy(pass);
    Collections.shuffle(blocks, random);
    blocks.replaceAll(block -> random.nextInt(5) == 0 ? copy(block) : block);
    S total = pass.zero();
    for (Block block : blocks) {
      if (random.nextInt(5) == 0) {
        // A task whose result was lost.
        shipped.add(shipped.zero(), block);
      }
      S statistics = shipped.zero();
      shipped.add(statistics, block);
      total = pass.merge(copy(statistics), total);
    }
    return total;
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
