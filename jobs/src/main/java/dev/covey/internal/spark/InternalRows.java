package dev.covey.internal.spark;

import dev.covey.core.internal.block.Block;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Moves between a Dataset and Spark's own row format. {@code Row} would box every value, and hand
 * out Scala collections that differ between Spark 3 and 4.
 */
public final class InternalRows {
  private InternalRows() {}

  /** Spark reuses these rows: copy one to keep it. */
  public static JavaRDD<InternalRow> of(Dataset<Row> table) {
    return table.queryExecution().toRdd().toJavaRDD();
  }

  public static Dataset<Row> toDataset(
      SparkSession spark, JavaRDD<InternalRow> rows, StructType schema) {
    try {
      // By name, because Spark 4 moved this method to a subclass.
      @SuppressWarnings("unchecked")
      Dataset<Row> table =
          (Dataset<Row>)
              spark
                  .getClass()
                  .getMethod("internalCreateDataFrame", RDD.class, StructType.class, boolean.class)
                  .invoke(spark, rows.rdd(), schema, false);
      return table;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Covey needs a classic session of Spark 3.5 or 4, not Spark Connect", e);
    }
  }

  /** The rows of blocks, as the columns "value" and "copies". */
  public static Dataset<Row> weighted(SparkSession spark, JavaRDD<Block> blocks) {
    return toDataset(
        spark,
        blocks.flatMap(
            block ->
                IntStream.range(0, block.rows())
                    .<InternalRow>mapToObj(
                        row ->
                            new GenericInternalRow(
                                new Object[] {
                                  UnsafeArrayData.fromPrimitiveArray(block.row(row)),
                                  block.weight(row)
                                }))
                    .iterator()),
        new StructType()
            .add("value", DataTypes.createArrayType(DataTypes.DoubleType, false), false)
            .add("copies", DataTypes.DoubleType, false));
  }
}
