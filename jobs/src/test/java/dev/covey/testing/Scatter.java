package dev.covey.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Rows of id,x,y in three groups, with rows between them that any change of a model would move. */
public final class Scatter {
  private static final double[][] CENTERS = {{0, 0}, {0, 0}, {0, 0}, {12, 2}, {12, 2}, {5, 14}};

  private Scatter() {}

  public static List<double[]> rows(int count, long seed) {
    Random random = new Random(seed);
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      double[] center = CENTERS[row % CENTERS.length];
      double spread = row % 5 == 0 ? 5 : 1;
      rows.add(
          new double[] {
            center[0] + spread * random.nextGaussian(), center[1] + spread * random.nextGaussian()
          });
    }
    return rows;
  }

  /** A row's id is its place in the list. */
  public static Path csv(Path file, List<double[]> rows) throws IOException {
    return Files.writeString(
        file,
        IntStream.range(0, rows.size())
            .mapToObj(row -> row + "," + rows.get(row)[0] + "," + rows.get(row)[1] + "\n")
            .collect(Collectors.joining("", "id,x,y\n", "")));
  }

  public static Dataset<Row> table(int count) {
    List<double[]> rows = rows(count, 1);
    return SharedSpark.session()
        .createDataFrame(
            IntStream.range(0, count)
                .mapToObj(row -> RowFactory.create("r" + row, rows.get(row)[0], rows.get(row)[1]))
                .toList(),
            StructType.fromDDL("id string, x double, y double"));
  }
}
