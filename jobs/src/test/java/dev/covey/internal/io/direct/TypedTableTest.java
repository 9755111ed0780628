package dev.covey.internal.io.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.BadRows;
import dev.covey.core.FeatureOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import dev.covey.testing.SharedSpark;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SizeEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedSpark.class)
class TypedTableTest {
  @TempDir Path directory;

  private static List<String> cells(Table table) {
    StructType schema = table.schema();
    return InternalRows.toDataset(
            table.spark().sql(), table.rows().map(row -> row.cells().copy()), schema)
        .toJSON()
        .collectAsList();
  }

  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0, true, snappy",
    "PARQUET_1_0, false, gzip",
    "PARQUET_2_0, true, zstd",
    "PARQUET_2_0, false, snappy"
  })
  void decodesWhatSparkDoes(String version, boolean dictionary, String codec, SparkSession spark) {
    String path = directory.resolve("rows").toString();
    spark
        .range(0, 5000, 1, 1)
        .selectExpr(
            "id",
            "if(id % 7 = 0, null, sin(id)) as wide",
            "float(id % 13) as narrow",
            "if(id % 1000 < 400, null, int(id % 300)) as whole",
            "id % 3 = 0 as flag",
            "if(id % 5 = 0, null, concat('é', id % 40)) as word",
            "case when id % 11 = 0 then null when id % 12 = 0 then array() else transform(sequence(0, int(id % 50)), i -> if(i = 33, null, float(i * id))) end as list")
        .withColumn(
            "vector",
            org.apache.spark.ml.functions.array_to_vector(
                functions.expr("array(cos(id), double(id % 2))")))
        .write()
        .option("compression", codec)
        .option("parquet.writer.version", version)
        .option("parquet.enable.dictionary", dictionary)
        .option("parquet.page.size", 700)
        .option("parquet.block.size", 40_000)
        .parquet(path);
    Dataset<Row> expected = spark.read().parquet(path);

    Table table = Tables.read(Spark.of(spark), path, ReadOptions.defaults());
    Table decoded = table.narrowedTo(List.of(expected.columns()));

    assertThat(decoded.columns()).isNotNull();
    assertThat(table.schema()).isEqualTo(expected.schema());
    assertThat(cells(decoded)).isEqualTo(cells(table)).isEqualTo(expected.toJSON().collectAsList());
  }

  @ParameterizedTest
  @CsvSource({"COSINE, 700", "CORRELATION, 700 1500"})
  void rowsWithoutADirectionAreNamed(Metric metric, String ids, SparkSession spark) {
    String path = directory.resolve("rows").toString();
    spark
        .range(0, 2000, 1, 1)
        .selectExpr(
            "id",
            "transform(sequence(1, 20), i -> float(case id when 700 then 0 when 1500 then 2 else if(i = 20, id + 1, 0) end)) as features")
        .write()
        .parquet(path);

    try (Prepared prepared =
        Prepared.of(
            Tables.read(Spark.of(spark), path, ReadOptions.defaults()),
            FeatureOptions.defaults().withId("id").withBadRows(BadRows.SKIP),
            new Needs(metric, false, true))) {
      assertThat(prepared.points().rows()).isEqualTo(2000 - ids.split(" ").length);
      assertThat(String.join("\n", prepared.skippedExamples())).contains(ids.split(" "));
    }
  }

  @Test
  void floatsAreCachedAsFloatsAndBadRowsAreSkipped(SparkSession spark) {
    String path = directory.resolve("rows").toString();
    spark
        .range(0, 20_000, 1, 2)
        .selectExpr(
            "id",
            "transform(sequence(1, if(id = 700, 31, 32)), i -> if(id = 9000 and i = 5, float('nan'), float(sin(i * id)))) as features")
        .write()
        .parquet(path);

    try (Prepared prepared =
        Prepared.of(
            Tables.read(Spark.of(spark), path, ReadOptions.defaults()),
            FeatureOptions.defaults().withId("id").withBadRows(BadRows.SKIP),
            new Needs(Metric.EUCLIDEAN, false, true))) {
      List<Block> blocks = prepared.collectInOrder();
      Block all = Block.join(blocks);

      assertThat(prepared.rowsSkipped()).isEqualTo(2);
      assertThat(SizeEstimator.estimate(blocks))
          .isLessThan((long) (20_000 * 32 * Float.BYTES * 1.2));
      for (int row = 0; row < all.rows(); row++) {
        assertThat(all.row(row)[2])
            .isCloseTo(Math.sin(3.0 * Long.parseLong(all.ids().get(row))), within(1e-6));
      }
    }
  }
}
