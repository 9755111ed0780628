package dev.covey.internal.io.lake;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.ReadFailures;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Location;
import dev.covey.internal.support.Secrets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** The catalog table that a run's labelled rows replace. */
public final class OutputTable {
  private static final String FLAG = "--output-table";

  /** Where this is dynamic, the partitions that the new rows lack would stay. */
  private static final String OVERWRITE_MODE = "partitionOverwriteMode";

  /** Delta takes these in a column's name only if it maps the names. */
  private static final Pattern NOT_IN_PARQUET = Pattern.compile("[ ,;{}()\\n\\t=]");

  private final String given;
  private final TableName name;
  private final List<String> warnings = new ArrayList<>();

  /** Null if there is no such table yet. */
  private final @Nullable Dataset<Row> earlier;

  /** Spark's name for the format; null for the catalog's own. */
  private final @Nullable String format;

  /** The files of a table whose format is Hive's. */
  private final @Nullable String hiveFormat;

  private final List<String> partitionColumns;

  private OutputTable(Spark spark, String given, boolean overwrite) {
    this.given = Secrets.redact(given);
    TableName asked = TableName.of(given, FLAG);
    SparkSession session = Catalogs.session(spark);
    boolean ofSession =
        !asked.isDeltaFolder() && catalogOf(asked, session).equals(Catalogs.SESSION);
    String sessionCatalog = spark.setting(Catalogs.PREFIX + Catalogs.SESSION, "");
    boolean forgets =
        spark.startsSql()
            && spark.setting(Catalogs.METASTORE, "in-memory").equals("in-memory")
            && (sessionCatalog.isEmpty() || sessionCatalog.equals(Catalogs.DELTA));
    name = ofSession && forgets ? inWarehouse(spark, asked) : asked;
    if (name.isDeltaFolder()) {
      Connector.DELTA.require(spark, given);
    } else if (ofSession) {
      requireDatabase(session);
    }
    earlier = lookUp(session);
    if (earlier == null) {
      format =
          name.isDeltaFolder() ? "delta" : ofSession ? usualFormat(spark, sessionCatalog) : null;
      hiveFormat = null;
      partitionColumns = List.of();
    } else {
      Relation relation = Relation.of(earlier);
      format = formatToKeep(relation, overwrite);
      CatalogTable files = relation.files();
      hiveFormat = files != null && "hive".equalsIgnoreCase(format) ? hiveFormatOf(files) : null;
      partitionColumns = relation.partitions();
    }
  }

  /** Refuses at once a table that cannot be written. */
  public static OutputTable open(Spark spark, String name, boolean overwrite) {
    return Connector.explaining(spark, name, () -> new OutputTable(spark, name, overwrite));
  }

  private static String catalogOf(TableName name, SparkSession session) {
    String first = name.parts().get(0);
    return !name.namespace().isEmpty()
            && (first.equals(Catalogs.SESSION) || session.conf().contains(Catalogs.PREFIX + first))
        ? first
        : session.catalog().currentCatalog();
  }

  /**
   * A catalog that ends with the run would forget the table, but a Delta folder is one by itself.
   */
  private TableName inWarehouse(Spark spark, TableName asked) {
    if (!Connector.DELTA.isPresent()
        || !asked.namespace().isEmpty()
        || !asked.table().matches("\\w+")) {
      throw new InvalidInputException(
          "%s %s needs a catalog that outlives the run, and this Spark has none of that name. Add --conf %s=hive for a metastore, or --conf %sNAME=... for a catalog, or name a Delta folder: delta.`/path`."
              .formatted(FLAG, given, Catalogs.METASTORE, Catalogs.PREFIX));
    }
    Location folder =
        Location.of(spark.sql().conf().get("spark.sql.warehouse.dir"), spark.hadoop())
            .child(asked.table().toLowerCase(Locale.ROOT));
    warnings.add(
        "This Spark has no metastore, so the table "
            + given
            + " is the Delta folder "
            + folder
            + ".");
    return new TableName(List.of("delta", folder.uri()));
  }

  private void requireDatabase(SparkSession session) {
    List<String> database = name.namespace().stream().dropWhile(Catalogs.SESSION::equals).toList();
    if (database.size() > 1
        || (database.size() == 1
            && !session.catalog().databaseExists(Columns.quoted(database.get(0))))) {
      throw new InvalidInputException(
          "%s %s is in %s, which is no database or catalog of this Spark. Create it first, or check the name."
              .formatted(FLAG, given, Phrases.quote(database.get(0))));
    }
  }

  private @Nullable Dataset<Row> lookUp(SparkSession session) {
    try {
      return session.table(name.quoted());
    } catch (Exception failure) {
      // Scala throws checked exceptions without declaring them. Should the table be there after
      // all, creating it fails.
      if (failure instanceof AnalysisException) {
        return null;
      }
      throw failure;
    }
  }

  /** A lake's, which has commits, where the session's catalog is a lake's. */
  private static @Nullable String usualFormat(Spark spark, String sessionCatalog) {
    return spark.setting("spark.sql.sources.default", "").isEmpty()
        ? Stream.of("delta", "iceberg").filter(sessionCatalog::contains).findAny().orElse(null)
        : null;
  }

  private @Nullable String formatToKeep(Relation relation, boolean overwrite) {
    if (relation.view()) {
      throw new InvalidInputException(FLAG + " " + given + " is a view. Name a table.");
    } else if (!overwrite) {
      throw new InvalidInputException(
          FLAG
              + " "
              + given
              + " exists already. Choose another, or pass --overwrite to replace its rows.");
    } else if (relation.lake() != null) {
      return relation.lake().toString();
    }
    CatalogTable files = relation.files();
    if (files != null && files.tableType().name().equals("EXTERNAL")) {
      throw new InvalidInputException(
          "%s %s is an external table without commits, whose files a failed run would leave half replaced. Name a managed, Delta or Iceberg table, or point this one at the assignments in --output."
              .formatted(FLAG, given));
    }
    return files != null && files.provider().isDefined() ? files.provider().get() : null;
  }

  private String hiveFormatOf(CatalogTable files) {
    String serde = files.storage().serde().toString().toLowerCase(Locale.ROOT);
    return Stream.of("parquet", "orc", "avro")
        .filter(serde::contains)
        .findAny()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    FLAG
                        + " "
                        + given
                        + " is stored as Hive's text, which cannot hold every value. Name another table, or drop this one."));
  }

  /** What the user should know, if rows of these columns are to replace the table. */
  public List<String> warnings(StructType columns) {
    if (earlier != null && isLake() && !hasColumns(columns)) {
      warnings.add(
          "The columns of "
              + given
              + " change, so it is defined anew. Of its layout, only partitions by whole columns stay.");
    }
    return warnings;
  }

  private boolean isLake() {
    return "delta".equals(format) || "iceberg".equals(format);
  }

  private boolean hasColumns(StructType columns) {
    return earlier != null && earlier.schema().catalogString().equals(columns.catalogString());
  }

  /** If this fails, the table is as it was. */
  public void replace(Dataset<Row> labelled) {
    Dataset<Row> rows =
        "iceberg".equals(format) || format == null && !isOfSession(labelled)
            ? withPlainTypes(labelled)
            : labelled;
    try {
      if (earlier == null) {
        writer(rows).saveAsTable(name.quoted());
      } else if (!isLake()) {
        new Swap(rows.sparkSession(), name, !partitions(rows).isEmpty()).replace(writer(rows));
      } else if (hasColumns(rows.schema())) {
        rows.writeTo(name.quoted()).option(OVERWRITE_MODE, "static").overwrite(functions.lit(true));
      } else {
        writer(rows)
            .mode(SaveMode.Overwrite)
            .option("overwriteSchema", true)
            .option(OVERWRITE_MODE, "static")
            .saveAsTable(name.quoted());
      }
    } catch (Exception failure) {
      // Scala throws checked exceptions without declaring them.
      if (failure instanceof AnalysisException) {
        throw new InvalidInputException(
            "Cannot write %s %s: %s. Nothing was replaced. Name another table, or change this one or the input."
                .formatted(FLAG, given, ReadFailures.gist(failure)),
            failure);
      }
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failure);
    }
  }

  private boolean isOfSession(Dataset<Row> rows) {
    return catalogOf(name, rows.sparkSession()).equals(Catalogs.SESSION);
  }

  /**
   * Only Spark's own formats and Delta know MLlib's Vector. Others get its struct, which Covey
   * reads as one.
   */
  private static Dataset<Row> withPlainTypes(Dataset<Row> rows) {
    StructField[] fields = rows.schema().fields().clone();
    Arrays.setAll(
        fields,
        at ->
            fields[at].dataType() instanceof UserDefinedType<?> custom
                ? DataTypes.createStructField(fields[at].name(), custom.sqlType(), true)
                : fields[at]);
    return InternalRows.toDataset(
        rows.sparkSession(), InternalRows.of(rows), new StructType(fields));
  }

  private DataFrameWriter<Row> writer(Dataset<Row> rows) {
    DataFrameWriter<Row> writer = rows.write();
    if (format != null) {
      writer.format(format);
    }
    if (hiveFormat != null) {
      writer.option("fileFormat", hiveFormat);
    }
    if (!partitions(rows).isEmpty()) {
      writer.partitionBy(partitions(rows).toArray(String[]::new));
    }
    return "delta".equals(format)
            && Stream.of(rows.columns()).anyMatch(NOT_IN_PARQUET.asPredicate())
        ? writer.option("delta.columnMapping.mode", "name")
        : writer;
  }

  /** The columns that the table is partitioned by, as far as the new rows have them. */
  private List<String> partitions(Dataset<Row> rows) {
    return partitionColumns.stream().filter(List.of(rows.columns())::contains).toList();
  }
}
