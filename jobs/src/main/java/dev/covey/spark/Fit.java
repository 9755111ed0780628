package dev.covey.spark;

import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.Tables;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Progress;
import dev.covey.internal.job.Run;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.run.Pipeline;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A trained model with the summary of its run: what every public model is built from. */
record Fit(ModelBundle model, String summary) {
  static Fit of(Dataset<Row> rows, FeatureOptions features, String command, long seed, Job job) {
    Run run = new Run(Spark.of(rows.sparkSession()), command, seed, Progress.SILENT);
    ModelBundle model = Pipeline.fit(run, Tables.of(rows), features, job);
    return new Fit(model, Json.print(run.summary().toJson()));
  }

  /** Loads a model, which must be of the given method. */
  static Fit load(SparkSession spark, String path, String method) {
    Fit fit = load(spark, path);
    String found = fit.model().fitted().method();
    if (!found.equals(method)) {
      throw new InvalidInputException(
          path
              + " holds a "
              + found
              + " model, not a "
              + method
              + " one. Load it with ClusteringModel.load.");
    }
    return fit;
  }

  static Fit load(SparkSession spark, String path) {
    try {
      return new Fit(ModelFiles.read(Spark.of(spark), path), "{}");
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
}
