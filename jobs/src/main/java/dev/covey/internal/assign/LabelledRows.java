package dev.covey.internal.assign;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.KeptLabels;
import dev.covey.core.internal.block.KnownLabels;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.shard.Shards;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.SparkPoints;
import dev.covey.internal.spark.SparkShards;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The prepared rows under a model. Their labels are found once, and last as long as they do.
 *
 * @param points whose blocks carry their clusters
 * @param labeler knows the labels of those blocks; null if they are kept in another way
 * @param batches the blocks as they are cached, without cells
 */
public record LabelledRows(
    Points points, @Nullable Labeler labeler, Supplier<JavaRDD<LabelledBatch>> batches) {
  /** Bounds the memory of the labels of one batch. */
  private static final int MOST_VALUES = 1 << 20;

  /** Labels the rows, unless their fit has. */
  public static LabelledRows of(Prepared prepared, Fit fit) {
    if (fit.labels() != null) {
      return kept(prepared, fit.labels().get());
    }
    return fit.model()
        .remote()
        .map(remote -> kept(prepared, remote.label(new SparkShards<>(prepared.blocks()))))
        .orElseGet(() -> of(prepared, fit.model().labeler(), fit.model().columns()));
  }

  /** Caches the labels of the blocks beside them. */
  private static LabelledRows kept(Prepared prepared, Shards<MarkedLabels> labels) {
    prepared.leases().cache(SparkShards.rdd(labels), "Covey labels").count();
    Shards<Block> blocks = new SparkShards<>(prepared.blocks());
    Shards<Block> tagged =
        blocks.zip(
            labels,
            (all, known) ->
                MarkedLabels.pair(all, known, (block, own) -> block.withClusters(own.clusters())));
    Shards<LabelledBatch> batches =
        blocks.zip(
            labels,
            (all, known) ->
                MarkedLabels.pair(
                    all,
                    known,
                    (block, own) -> new LabelledBatch(Batch.withoutCells(block), own.labels())));
    Points points = prepared.points();
    return new LabelledRows(
        SparkPoints.of(
            prepared.table().spark(),
            SparkShards.rdd(tagged),
            points.rows(),
            points.dimension(),
            points.sparse()),
        null,
        () -> SparkShards.rdd(batches));
  }

  private static LabelledRows of(Prepared prepared, Labeler model, List<LabelColumn> columns) {
    KeptLabels labeler = KeptLabels.of(model);
    int rows = Math.max(1, MOST_VALUES / (1 + columns.stream().mapToInt(LabelColumn::width).sum()));
    return new LabelledRows(
        prepared.points().labelled(labeler),
        labeler,
        () -> {
          // Rows that were brought to the driver have their labels there.
          Labeler travelling =
              labeler.complete() && prepared.points() instanceof LocalPoints local
                  ? KnownLabels.of(labeler, local.blocks())
                  : labeler;
          Broadcast<Envelope<Labeler>> shared =
              prepared.leases().broadcast(prepared.blocks(), travelling);
          return prepared
              .blocksOfAtMost(rows)
              .map(
                  block ->
                      new LabelledBatch(
                          Batch.withoutCells(block), shared.value().get().label(block)));
        });
  }
}
