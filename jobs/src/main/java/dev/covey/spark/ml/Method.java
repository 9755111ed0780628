package dev.covey.spark.ml;

import dev.covey.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What a pipeline must know of a method without a model: the columns that it adds. */
enum Method {
  KMEANS("distance"),
  GMM("distance", "membership", "log_density"),
  FUZZY("distance", "membership"),
  DBSCAN("role"),
  HIERARCHICAL,
  KMEDOIDS("distance"),
  SPECTRAL,
  SOM("distance", "row", "column");

  private final List<String> columns;

  Method(String... columns) {
    this.columns = Stream.concat(Stream.of(columns), Stream.of("skipped")).toList();
  }

  static Method named(String command) {
    return valueOf(command.toUpperCase(Locale.ROOT));
  }

  String newUid() {
    return Identifiable.randomUID("covey_" + name().toLowerCase(Locale.ROOT));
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
