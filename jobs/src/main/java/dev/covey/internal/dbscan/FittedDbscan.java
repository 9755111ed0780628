package dev.covey.internal.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.dbscan.BlockLabels;
import dev.covey.core.internal.methods.dbscan.CoreLabeler;
import dev.covey.core.internal.methods.dbscan.SparseCores;
import dev.covey.core.internal.methods.dbscan.SpreadCores;
import dev.covey.core.internal.shard.Shards;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.LabelledBatch;
import dev.covey.internal.model.LabelledRows;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import dev.covey.internal.spark.SparkPoints;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** A DBSCAN model: the core points with their clusters, here or on the cluster. */
public sealed interface FittedDbscan extends Fitted {
  DbscanSettings settings();

  @Override
  default String method() {
    return "dbscan";
  }

  @Override
  default int k() {
    return settings().k();
  }

  @Override
  default Needs needs() {
    return new Needs(settings().metric(), this instanceof Sparse, false);
  }

  @Override
  default List<LabelColumn> columns(int dimension) {
    return List.of(new LabelColumn.Texts(CoreLabeler.ROLE, new String[0]));
  }

  /** Caches the labels of the prepared blocks beside them. */
  static LabelledRows keep(Prepared prepared, Shards<BlockLabels> labels) {
    prepared.leases().cache(SparkShards.rdd(labels), "DBSCAN labels").count();
    Shards<Block> blocks = new SparkShards<>(prepared.blocks());
    Shards<Block> tagged =
        blocks.zip(
            labels,
            (all, known) ->
                BlockLabels.pair(all, known, (block, own) -> block.withClusters(own.clusters())));
    Shards<LabelledBatch> batches =
        blocks.zip(
            labels,
            (all, known) ->
                BlockLabels.pair(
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

  /** Core points few enough to broadcast. */
  record Gathered(DbscanSettings settings, CoreLabeler labeler) implements FittedDbscan {
    @Override
    public void save(ModelWriter writer) {
      StoredCores.write(writer, settings, labeler.cores());
    }
  }

  /** Core points that stay on the cluster. */
  sealed interface Remote extends FittedDbscan {
    <B, R> Shards<R> label(
        Shards<B> source, Shards.Task<B, Block> blockOf, SpreadCores.Outcome<B, R> outcome);

    @Override
    default Labeler labeler() {
      throw new IllegalStateException("These core points are not on one machine");
    }

    @Override
    default LabelledRows labelled(Prepared prepared) {
      return keep(
          prepared, label(new SparkShards<>(prepared.blocks()), block -> block, BlockLabels::of));
    }

    @Override
    default JavaRDD<LabelledBatch> assign(JavaRDD<Batch> batches, Leases leases) {
      return SparkShards.rdd(
          label(
              new SparkShards<>(batches.map(Envelope<Batch>::new)),
              batch -> batch.get().block(),
              (batch, labels) -> new LabelledBatch(batch.get(), labels)));
    }
  }

  /** Wide sparse core points, which go to meet the rows. */
  record Sparse(DbscanSettings settings, SparseCores cores) implements Remote {
    @Override
    public <B, R> Shards<R> label(
        Shards<B> source, Shards.Task<B, Block> blockOf, SpreadCores.Outcome<B, R> outcome) {
      return cores.label(source, blockOf, outcome);
    }

    @Override
    public int formatVersion() {
      return 2;
    }

    @Override
    public void save(ModelWriter writer) {
      StoredSparseCores.write(writer, settings, cores);
    }

    @Override
    public void release() {
      cores.release();
    }
  }

  /** Too many dense core points to broadcast. The rows go to meet them. */
  record Spread(DbscanSettings settings, SpreadCores cores) implements Remote {
    @Override
    public <B, R> Shards<R> label(
        Shards<B> source, Shards.Task<B, Block> blockOf, SpreadCores.Outcome<B, R> outcome) {
      return cores.label(source, blockOf, outcome);
    }

    @Override
    public void save(ModelWriter writer) {
      StoredCores.write(writer, settings, cores.blocks());
    }

    @Override
    public void release() {
      cores.release();
    }
  }
}
