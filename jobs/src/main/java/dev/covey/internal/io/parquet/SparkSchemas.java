package dev.covey.internal.io.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The schema that Spark SQL gives a Parquet file. */
public final class SparkSchemas {
  private SparkSchemas() {}

  /**
   * Asks Spark unless every column is of a type that no setting changes.
   *
   * @param settings slow to load, and so only fetched when needed
   */
  public static StructType of(FileMetaData file, Supplier<SQLConf> settings) {
    String written = file.getKeyValueMetaData().get(Footer.SPARK_SCHEMA);
    if (written != null) {
      return ((StructType) DataType.fromJson(written)).asNullable();
    }
    List<StructField> fields = new ArrayList<>();
    for (Type column : file.getSchema().getFields()) {
      DataType type = column.isPrimitive() ? single(column) : list(column.asGroupType());
      if (type == null) {
        return new ParquetToSparkSchemaConverter(settings.get())
            .convert(file.getSchema())
            .asNullable();
      }
      fields.add(DataTypes.createStructField(column.getName(), type, true));
    }
    return new StructType(fields.toArray(StructField[]::new));
  }

  private static @Nullable DataType single(Type column) {
    if (!column.isPrimitive()
        || column.isRepetition(Type.Repetition.REPEATED)
        || column.getId() != null) {
      return null;
    }
    LogicalTypeAnnotation meaning = column.getLogicalTypeAnnotation();
    boolean bare = meaning == null;
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> DataTypes.DoubleType;
      case FLOAT -> DataTypes.FloatType;
      case BOOLEAN -> DataTypes.BooleanType;
      case INT32 ->
          bare || LogicalTypeAnnotation.intType(Integer.SIZE, true).equals(meaning)
              ? DataTypes.IntegerType
              : null;
      case INT64 ->
          bare || LogicalTypeAnnotation.intType(Long.SIZE, true).equals(meaning)
              ? DataTypes.LongType
              : null;
      case BINARY ->
          LogicalTypeAnnotation.stringType().equals(meaning) ? DataTypes.StringType : null;
      default -> null;
    };
  }

  /** Only a list in today's form, of three levels. */
  private static @Nullable DataType list(GroupType column) {
    boolean standard =
        LogicalTypeAnnotation.listType().equals(column.getLogicalTypeAnnotation())
            && !column.isRepetition(Type.Repetition.REPEATED)
            && column.getId() == null
            && column.getFieldCount() == 1
            && column.getType(0) instanceof GroupType inner
            && inner.getName().equals("list")
            && inner.isRepetition(Type.Repetition.REPEATED)
            && inner.getFieldCount() == 1;
    DataType element = standard ? single(column.getType(0).asGroupType().getType(0)) : null;
    return element == null ? null : DataTypes.createArrayType(element, true);
  }
}
