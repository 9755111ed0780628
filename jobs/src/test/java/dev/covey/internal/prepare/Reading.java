package dev.covey.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.FeatureOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Spark;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructField;

/** All that preparing a table gives, brought to the driver for a test to look at. */
record Reading(
    FeatureSpace space,
    double[][] rows,
    List<List<String>> cells,
    List<String> reasons,
    List<String> columns,
    String warnings,
    Map<String, String> leftOut,
    boolean sparse) {

  static final Needs EUCLIDEAN = new Needs(Metric.EUCLIDEAN, true, false);

  static Table open(Path path) {
    return Tables.read(Spark.of(SharedSpark.session()), path.toString(), ReadOptions.defaults());
  }

  static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  static Reading of(Path path) {
    return of(open(path), FeatureOptions.defaults());
  }

  static Reading of(Table table, FeatureOptions options) {
    return of(Prepared.of(table, options, EUCLIDEAN));
  }

  /** Also checks that the cached blocks, the batches and the counts all tell the same story. */
  static Reading of(Prepared prepared) {
    try (prepared) {
      StructField[] fields = prepared.table().schema().fields();
      List<List<String>> cells = new ArrayList<>();
      List<String> reasons = new ArrayList<>();
      List<double[]> rows = new ArrayList<>();
      for (Envelope<Batch> sent : prepared.batches().map(Envelope::new).collect()) {
        Batch batch = sent.get();
        rows.addAll(List.of(batch.block().toDense().toRows()));
        for (int i = 0; i < batch.size(); i++) {
          InternalRow row = batch.row(i);
          cells.add(
              IntStream.range(0, fields.length)
                  .mapToObj(j -> Objects.toString(row.get(j, fields[j].dataType()), ""))
                  .toList());
          reasons.add(Objects.toString(batch.skipReason(i), ""));
        }
      }
      List<double[]> cached =
          prepared.blocks().collect().stream()
              .flatMap(block -> Stream.of(block.toDense().toRows()))
              .sorted(Arrays::compare)
              .toList();
      assertThat(
              Arrays.deepEquals(cached.toArray(), rows.stream().sorted(Arrays::compare).toArray()))
          .as("blocks equal batches")
          .isTrue();
      assertThat(prepared.rowsRead()).isEqualTo(cells.size());
      assertThat(prepared.rowsSkipped()).isEqualTo(cells.size() - rows.size());
      return new Reading(
          prepared.space(),
          rows.toArray(double[][]::new),
          cells,
          reasons,
          List.of(prepared.table().schema().fieldNames()),
          String.join("\n", prepared.warnings()),
          prepared.leftOut(),
          prepared.points().sparse());
    }
  }

  List<String> features() {
    return space.names();
  }

  List<String> column(String name) {
    return cells.stream().map(row -> row.get(columns.indexOf(name))).toList();
  }

  double[] feature(int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }
}
