package dev.covey.spark.ml;

import dev.covey.core.InvalidInputException;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.DbscanModel;
import dev.covey.spark.FuzzyCMeansModel;
import dev.covey.spark.GaussianMixtureModel;
import dev.covey.spark.HierarchicalModel;
import dev.covey.spark.KMeansModel;
import dev.covey.spark.KMedoidsModel;
import dev.covey.spark.SomModel;
import dev.covey.spark.SpectralModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What a pipeline must know of a method without a model: how to load one, and what it adds. */
enum Method {
  KMEANS(KMeansModel::load, "distance"),
  GMM(GaussianMixtureModel::load, "distance", "membership", "log_density"),
  FUZZY(FuzzyCMeansModel::load, "distance", "membership"),
  DBSCAN(DbscanModel::load, "role"),
  HIERARCHICAL(HierarchicalModel::load),
  KMEDOIDS(KMedoidsModel::load, "distance"),
  SPECTRAL(SpectralModel::load),
  SOM(SomModel::load, "distance", "row", "column");

  private final BiFunction<SparkSession, String, ClusteringModel> loader;
  private final List<String> columns;

  Method(BiFunction<SparkSession, String, ClusteringModel> loader, String... columns) {
    this.loader = loader;
    this.columns = Stream.concat(Stream.of(columns), Stream.of("skipped")).toList();
  }

  static Method named(String command) {
    return valueOf(command.toUpperCase(Locale.ROOT));
  }

  String newUid() {
    return Identifiable.randomUID("covey_" + name().toLowerCase(Locale.ROOT));
  }

  ClusteringModel load(SparkSession spark, String path) {
    return loader.apply(spark, path);
  }

  /** Refuses a clash as MLlib does, since later stages look for the added columns by name. */
  StructType extend(StructType input, String stem) {
    StructType added = new StructType().add(stem, DataTypes.IntegerType);
    for (String column : columns) {
      added = added.add(stem + "_" + column, typeOf(column));
    }
    StructType output = input;
    for (StructField field : added.fields()) {
      if (Arrays.stream(input.fieldNames()).anyMatch(field.name()::equalsIgnoreCase)) {
        throw new InvalidInputException(
            "The column '" + field.name() + "' exists already. Drop it, or call setPredictionCol.");
      }
      output = output.add(field);
    }
    return output;
  }

  private static DataType typeOf(String column) {
    return switch (column) {
      case "membership" -> DataTypes.createArrayType(DataTypes.DoubleType, false);
      case "role", "skipped" -> DataTypes.StringType;
      case "row", "column" -> DataTypes.IntegerType;
      default -> DataTypes.DoubleType;
    };
  }
}
