package dev.covey.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.DbscanOptions;
import dev.covey.core.GmmOptions;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.KMedoidsOptions;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.SparkPoints;
import dev.covey.testing.Scatter;
import dev.covey.testing.SharedSpark;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Covey inside somebody else's program, with every pass on the executors. */
@ExtendWith(SharedSpark.class)
class LongLivedSessionTest {
  @BeforeEach
  void distribute(SparkSession spark) {
    spark.conf().set(SparkPoints.DRIVER_VALUES, "0");
  }

  @AfterEach
  void restore(SparkSession spark) {
    spark.conf().unset(SparkPoints.DRIVER_VALUES);
  }

  /** The broadcasts that hold a value of Covey's. Spark makes others for its own tasks. */
  private static Set<BlockId> broadcasts() {
    BlockManager blocks = SparkEnv.get().blockManager();
    Set<BlockId> ours = new HashSet<>();
    for (var entries = blocks.blockInfoManager().entries(); entries.hasNext(); ) {
      BlockId id = entries.next()._1();
      if (id instanceof BroadcastBlockId broadcast && broadcast.field().isEmpty()) {
        var values = blocks.memoryStore().getValues(id);
        if (values.isDefined() && values.get().next() instanceof Envelope) {
          ours.add(id);
        }
      }
    }
    return ours;
  }

  /** Spark removes blocks in the background. */
  private static void awaitOnly(Set<BlockId> before, Runnable meanwhile)
      throws InterruptedException {
    for (int wait = 0; wait < 300 && !before.containsAll(broadcasts()); wait++) {
      meanwhile.run();
      Thread.sleep(100);
    }
    assertThat(broadcasts()).isSubsetOf(before);
  }

  @Test
  void fitsLeaveNothingBehindEvenWhenTheyFail() throws InterruptedException {
    Set<Integer> cached = new HashSet<>(SharedSpark.context().getPersistentRDDs().keySet());
    Set<BlockId> before = broadcasts();
    Dataset<Row> rows = Scatter.table(90);
    KMeansModel model = KMeans.fit(rows, KMeansOptions.of(3));
    GaussianMixture.fit(rows, GmmOptions.of(2).withMaxIterations(2));
    Dbscan.fit(rows, DbscanOptions.of(1, 4));
    KMedoids.fit(rows, KMedoidsOptions.of(3).withSample(40).withRestarts(1));
    assertThatThrownBy(() -> KMeans.fit(rows, KMeansOptions.of(91)))
        .isInstanceOf(InvalidInputException.class);
    assertThat(SharedSpark.context().getPersistentRDDs().keySet()).isSubsetOf(cached);
    awaitOnly(before, () -> {});

    // A lazy result needs its broadcasts for as long as somebody can reach it.
    List<Dataset<Row>> held = new ArrayList<>(List.of(model.transform(rows)));
    assertThat(held.get(0).count()).isEqualTo(90);
    assertThat(broadcasts()).anyMatch(id -> !before.contains(id));
    held.clear();
    awaitOnly(before, System::gc);
  }

  @Test
  void rowsThatChangeAtEveryReadingStillGetTheirOwnLabels(SparkSession spark) {
    UDF0<Double> anew =
        () ->
            ThreadLocalRandom.current().nextInt(2) * 100 + ThreadLocalRandom.current().nextDouble();
    Dataset<Row> rows =
        spark
            .range(0, 400, 1, 3)
            .select(functions.udf(anew, DataTypes.DoubleType).asNondeterministic().apply().as("x"));
    for (ClusteringModel model :
        List.of(
            KMeans.fit(rows, KMeansOptions.of(2)),
            Dbscan.fit(rows, DbscanOptions.of(2, 4)),
            Hierarchical.fit(rows, HierarchicalOptions.defaults().withK(2).withSample(50)))) {
      List<Row> labelled = model.transform(rows).selectExpr("x > 50", "cluster").collectAsList();
      assertThat(labelled).hasSize(400);
      assertThat(new HashSet<>(labelled))
          .as(model.method())
          .hasSize(2)
          .extracting(row -> row.getInt(1))
          .containsExactlyInAnyOrder(0, 1);
    }
  }
}
