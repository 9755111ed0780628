package dev.covey.spark;

import dev.covey.core.FeatureOptions;
import dev.covey.internal.assign.Assignments;
import dev.covey.internal.assign.LabelledBatch;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.output.OutputDirectory;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Leases;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A fitted model of any method. Immutable, and safe to share between threads on the driver. */
public abstract class ClusteringModel {
  private final ModelState state;

  ClusteringModel(ModelState state) {
    this.state = state;
  }

  /** Loads what {@link #save} or the command line wrote, as the class of its method. */
  public static ClusteringModel load(SparkSession spark, String path) {
    ModelState state = ModelState.load(spark, path);
    String name =
        ClusteringModel.class.getPackageName()
            + "."
            + state.model().fitted().method().about().className()
            + "Model";
    try {
      return Class.forName(name)
          .asSubclass(ClusteringModel.class)
          .getDeclaredConstructor(ModelState.class)
          .newInstance(state);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("covey.jar lacks " + name, e);
    }
  }

  /** The command that fits such a model, such as "kmeans". */
  public final String method() {
    return state.model().fitted().method().name();
  }

  /** The number of clusters, not counting noise. */
  public final int k() {
    return state.model().fitted().k();
  }

  /** The names of the features, in the order that centres list them. */
  public final List<String> features() {
    return List.copyOf(state.model().space().names());
  }

  /** What the command line writes as summary.json; an empty object for a loaded model. */
  public final String summaryJson() {
    return state.summary();
  }

  /** Adds {@code cluster} and the method's other columns. */
  public final Dataset<Row> transform(Dataset<Row> rows) {
    return transform(rows, "cluster");
  }

  /**
   * Adds the cluster of each row, the method's other columns, and a last column that says why a row
   * was skipped, if it was. Features are found by name. The result is lazy.
   *
   * @param clusterColumn the stem of the added columns; "_2" is appended if an input column clashes
   */
  public final Dataset<Row> transform(Dataset<Row> rows, String clusterColumn) {
    return label(state.model(), rows, clusterColumn);
  }

  static Dataset<Row> label(ModelBundle model, Dataset<Row> rows, String clusterColumn) {
    Table table = Tables.of(rows);
    JavaRDD<Batch> batches =
        Prepared.batches(table, FeatureOptions.defaults(), model.fitted().needs(), model.space());
    Assignments assignments =
        Assignments.of(table.schema(), model.fitted().columns(), clusterColumn, true);
    return InternalRows.toDataset(
        rows.sparkSession(),
        assignments.rows(LabelledBatch.of(model.fitted(), batches, new Leases())),
        assignments.schema());
  }

  /** Stores the model in a new directory, which {@code predict --model} can read too. */
  public final void save(SparkSession spark, String path) {
    try (OutputDirectory directory =
        OutputDirectory.open(Location.of(path, Spark.of(spark).hadoop()), false, List.of())) {
      ModelFiles.write(state.model(), Spark.of(spark), directory.staged());
      directory.publish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  final ModelState state() {
    return state;
  }
}
