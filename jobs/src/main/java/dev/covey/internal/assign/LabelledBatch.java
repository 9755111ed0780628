package dev.covey.internal.assign;

import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.fit.Model;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import dev.covey.internal.spark.SparkShards;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Input rows, and the labels of those among them that were not skipped. */
public record LabelledBatch(Batch batch, Labels labels) {
  /** Pairs each batch with the labels of its block. The result is computed once, never cached. */
  public static JavaRDD<LabelledBatch> of(Model model, JavaRDD<Batch> batches, Leases leases) {
    if (model.remote().isPresent()) {
      return SparkShards.rdd(
          model
              .remote()
              .get()
              .label(
                  new SparkShards<>(batches.map(Envelope<Batch>::new)),
                  batch -> batch.get().block(),
                  (batch, labels) -> new LabelledBatch(batch.get(), labels)));
    }
    Broadcast<Envelope<Labeler>> shared = leases.broadcast(batches, model.labeler());
    return batches.map(
        batch ->
            new LabelledBatch(
                batch, Budget.ofJvm(1).spend(() -> shared.value().get().label(batch.block()))));
  }
}
