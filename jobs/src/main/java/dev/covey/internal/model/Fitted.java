package dev.covey.internal.model;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * An immutable fitted model. A method named m keeps a {@link ModelLoader} called {@code Loader} in
 * the package {@code dev.covey.internal.m}, which reads what {@link #save} wrote.
 */
public interface Fitted {
  /** The command's name. */
  String method();

  int k();

  /** The form in which the model wants the rows that it labels. */
  Needs needs();

  /** A model too large to broadcast overrides the three methods that use this. */
  Labeler labeler();

  /** Writes what is special to the method. The features and options are stored for it. */
  void save(ModelWriter writer) throws IOException;

  /** The oldest format that can hold the model, so that older releases read what they can. */
  default int formatVersion() {
    return 1;
  }

  /** The centres in the scaled space, by cluster, if the method has any. */
  default Optional<Block> centers() {
    return Optional.empty();
  }

  /** What the silhouette is measured in. */
  default Distance distance(FeatureSpace space) {
    return space.distance();
  }

  /** Writes files beside the summary, such as a tree. */
  default void writeFiles(Location directory) throws IOException {}

  /** Frees whatever the model keeps cached. It still works afterwards. */
  default void release() {}

  /** The columns that follow the cluster, without values. */
  default List<LabelColumn> columns(int dimension) {
    return labeler().label(new DenseBlock(dimension, new double[0])).columns();
  }

  /** The prepared rows with their clusters. */
  default LabelledRows labelled(Prepared prepared) {
    return LabelledRows.of(prepared, labeler(), columns(prepared.space().dimension()));
  }

  /** Pairs each batch with the labels of its block. The result is computed once, never cached. */
  default JavaRDD<LabelledBatch> assign(JavaRDD<Batch> batches, Leases leases) {
    Broadcast<Envelope<Labeler>> shared = leases.broadcast(batches, labeler());
    return batches.map(
        batch -> new LabelledBatch(batch, shared.value().get().label(batch.block())));
  }
}
