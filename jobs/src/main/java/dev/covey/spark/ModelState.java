package dev.covey.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.Dissimilarity;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.methods.hierarchical.TreeModel;
import dev.covey.core.internal.methods.sampled.SampledModel;
import dev.covey.internal.io.Tables;
import dev.covey.internal.job.Progress;
import dev.covey.internal.job.Run;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.run.Job;
import dev.covey.internal.run.Trainer;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A model with the summary of its run: what every public model is built from. */
record ModelState(ModelBundle model, String summary) {
  static ModelState of(Dataset<Row> rows, FeatureOptions features, Job<?> job) {
    Run run =
        new Run(Spark.of(rows.sparkSession()), job.method().name(), job.seed(), Progress.SILENT);
    try (Prepared prepared = job.prepare(run, () -> Tables.of(rows), features)) {
      ModelBundle model = Trainer.train(run, prepared, job, UnaryOperator.identity()).model();
      model.fitted().release();
      return new ModelState(model, Json.print(run.summary().toJson()));
    }
  }

  /** Loads a model, which must be of the given method. */
  static ModelState load(SparkSession spark, String path, Method<?> method) {
    ModelState state = load(spark, path);
    String found = state.model().fitted().method().name();
    if (!found.equals(method.name())) {
      throw new InvalidInputException(
          "%s holds a %s model, not a %s one. Load it with ClusteringModel.load."
              .formatted(path, found, method.name()));
    }
    return state;
  }

  static ModelState load(SparkSession spark, String path) {
    try {
      return new ModelState(ModelFiles.read(Spark.of(spark), path), "{}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Vectors as a table with the one column "features". */
  static Dataset<Row> tableOf(JavaRDD<Vector> vectors) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    return spark.createDataFrame(
        vectors.map(vector -> RowFactory.create(vector)),
        new StructType().add("features", SQLDataTypes.VectorType()));
  }

  /** Gives a loaded model the dissimilarity that it was fitted with. */
  ModelState measuredBy(Dissimilarity dissimilarity) {
    if (!(model.fitted() instanceof SampledModel loaded)) {
      throw new InvalidInputException(
          "This model was fitted with a metric. Load it without a dissimilarity.");
    }
    return replaced(
        loaded.with(loaded.comparison().with(dissimilarity)), model.options(), model.baseline());
  }

  /** Another cut of a tree. Its leaves stand in for the training rows in measuring drift. */
  ModelState cut(int k) {
    ObjectNode options = model.options().deepCopy();
    options.put("k", String.valueOf(k)).remove("height");
    TreeModel cut = ((TreeModel) model.fitted()).cutInto(k);
    int[] clusters = cut.leafClusters();
    double[] rows = cut.leafRows();
    double total = Arrays.stream(rows).sum();
    double[] shares = new double[cut.k()];
    IntStream.range(0, rows.length).forEach(leaf -> shares[clusters[leaf]] += rows[leaf] / total);
    return replaced(cut, options, Json.of(Map.of("shares", shares)));
  }

  private ModelState replaced(Model fitted, JsonNode options, JsonNode baseline) {

    return new ModelState(
        new ModelBundle(fitted, model.space(), options, model.provenance(), baseline), "{}");
  }
}
