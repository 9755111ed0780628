package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.fit.ShardLabeler;
import dev.covey.core.internal.region.Anchors;
import dev.covey.core.internal.shard.Shards;
import java.util.List;
import java.util.stream.IntStream;

/** Sparse core points that stay on the cluster. To label a shard, they all go past its rows. */
public final class SparseCores implements ShardLabeler, Anchors {
  /** An inverted index rounds a little. This keeps a distance of exactly eps within reach. */
  private static final double SLACK = 1 + 1e-13;

  private final Metric metric;
  private final double eps;
  private final int dimension;
  private final Shards<Slab> slabs;
  private final Runnable release;

  SparseCores(Metric metric, double eps, int dimension, Shards<Slab> slabs, Runnable release) {
    this.metric = metric;
    this.eps = eps;
    this.dimension = dimension;
    this.slabs = slabs;
    this.release = release;
  }

  /** Takes sparse blocks that carry their clusters. */
  public static SparseCores of(Metric metric, double eps, int dimension, Shards<Block> blocks) {
    return new SparseCores(
        metric, eps, dimension, blocks.map(block -> new Slab(0, block, new long[0])), () -> {});
  }

  static double reach(double eps) {
    return eps * SLACK;
  }

  /** The core points in shards whose content and order depend on the points alone. */
  public Shards<Block> inFixedOrder(int shards) {
    return Slab.deal(slabs, shards, dimension, 0)
        .transform((shard, all) -> all.map(slab -> slab.rows).filter(rows -> rows.rows() > 0));
  }

  @Override
  public void release() {
    release.run();
  }

  @Override
  public Shards<MarkedLabels> label(Shards<Block> blocks) {
    return label(blocks, block -> block, (block, labels) -> BlockLabels.of(block.mark(), labels));
  }

  /** The carriers of one shard are held in memory. */
  @Override
  public <B, R> Shards<R> label(
      Shards<B> source, Shards.Task<B, Block> blockOf, Outcome<B, R> outcome) {
    Metric measure = metric;
    double reach = reach(eps);
    return source.zip(
        Slab.everywhere(slabs, source.count()),
        (all, cores) -> {
          List<B> carriers = all.toList();
          List<NearestCores> found =
              carriers.stream()
                  .map(carrier -> new NearestCores(blockOf.apply(carrier).toSparse()))
                  .toList();
          cores.forEach(slab -> found.forEach(nearest -> nearest.offer(slab, measure, reach)));
          return IntStream.range(0, carriers.size())
              .mapToObj(at -> outcome.apply(carriers.get(at), found.get(at).labels()));
        });
  }
}
