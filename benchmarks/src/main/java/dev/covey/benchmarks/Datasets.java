package dev.covey.benchmarks;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The benchmarks' data, which is the same on every run. */
final class Datasets {
  /** Where Debian's dataset-fashion-mnist keeps the training images (Xiao et al. 2017). */
  private static final String FASHION =
      "/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz";

  private Datasets() {}

  /** One of the three k-means data sets. */
  static double[][] named(String name) throws IOException {
    return switch (name) {
      case "fashion" -> fashionMnist();
      case "blobs" -> blobs(1_000_000, 32, 256, 20, 1);
      case "plane" -> blobs(2_000_000, 2, 200, 1000, 20);
      default -> throw new IllegalArgumentException(name + " is not fashion, blobs or plane");
    };
  }

  /** Gaussian blobs whose centres are uniform in a cube of the given side. */
  static double[][] blobs(int rows, int dimension, int blobs, double side, double spread) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] centers = new double[blobs][];
    Arrays.setAll(centers, blob -> random.doubles(dimension, 0, side).toArray());
    double[][] points = new double[rows][dimension];
    for (double[] point : points) {
      double[] center = centers[random.nextInt(blobs)];
      Arrays.setAll(point, feature -> center[feature] + spread * random.nextGaussian());
    }
    return points;
  }

  static double[][] fashionMnist() throws IOException {
    try (DataInputStream in =
        new DataInputStream(new GZIPInputStream(Files.newInputStream(Path.of(FASHION))))) {
      in.readInt();
      double[][] images = new double[in.readInt()][];
      byte[] pixels = new byte[in.readInt() * in.readInt()];
      for (int image = 0; image < images.length; image++) {
        in.readFully(pixels);
        images[image] =
            IntStream.range(0, pixels.length).mapToDouble(pixel -> pixels[pixel] & 0xFF).toArray();
      }
      return images;
    }
  }

  /** Writes the rows as Parquet with one Vector column, "features", and returns its path. */
  static String parquet(SparkSession spark, String name, double[][] rows) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    int step = Block.rowsPerBlock(rows[0].length);
    List<Block> blocks =
        IntStream.iterate(0, from -> from < rows.length, from -> from + step)
            .<Block>mapToObj(
                from ->
                    DenseBlock.of(
                        Arrays.copyOfRange(rows, from, Math.min(rows.length, from + step))))
            .toList();
    JavaRDD<Row> table =
        context
            .parallelize(blocks, context.defaultParallelism())
            .flatMap(
                block ->
                    IntStream.range(0, block.rows())
                        .mapToObj(row -> RowFactory.create(Vectors.dense(block.row(row))))
                        .iterator());
    String path = Bench.scratch(name + ".parquet").toString();
    spark
        .createDataFrame(table, new StructType().add("features", SQLDataTypes.VectorType()))
        .write()
        .parquet(path);
    return path;
  }
}
