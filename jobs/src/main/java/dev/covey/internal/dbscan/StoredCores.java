package dev.covey.internal.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.dbscan.CoreLabeler;
import dev.covey.core.internal.methods.dbscan.DbscanFitter;
import dev.covey.core.internal.methods.dbscan.Geometry;
import dev.covey.core.internal.methods.dbscan.SpreadCores;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import dev.covey.internal.io.parquet.PartWriter;
import dev.covey.internal.io.typed.ColumnSink;
import dev.covey.internal.io.typed.NewRows;
import dev.covey.internal.io.typed.PartFile;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.spark.SparkPoints;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The core points in a model: inside model.json when they are few, otherwise as Parquet. Their
 * order and their division into files depend on the points alone.
 */
final class StoredCores {
  static final String PART = "core-points";
  private static final String INLINE_POINTS = "points";
  private static final String INLINE_CLUSTERS = "clusters";
  private static final int MOST_INLINE_VALUES = 100_000;
  private static final StructType SCHEMA =
      new StructType()
          .add("cluster", DataTypes.IntegerType)
          .add("point", DataTypes.createArrayType(DataTypes.DoubleType, false));

  private StoredCores() {}

  /** Stores core points that are on the driver. */
  static void write(ModelWriter writer, DbscanSettings settings, List<Block> cores) {
    if (settings.values() > MOST_INLINE_VALUES) {
      JavaSparkContext context = writer.spark().context();
      write(writer, settings, new SparkShards<>(context.parallelize(cores, cores.size())));
      return;
    }
    List<Block> ordered =
        SpreadCores.inFixedOrder(settings.geometry(), new LocalShards<>(List.of(cores)), 1)
            .collect();
    describe(writer, settings)
        .put(
            INLINE_CLUSTERS,
            ordered.stream().flatMapToInt(block -> Arrays.stream(clusters(block))).toArray())
        .put(
            INLINE_POINTS,
            ordered.stream().flatMap(block -> Arrays.stream(block.toDense().toRows())).toList());
  }

  /** Stores core points that are on the cluster. */
  static void write(ModelWriter writer, DbscanSettings settings, Shards<Block> cores) {
    Geometry geometry = settings.geometry();
    int files = DbscanFitter.regionsFor(settings.corePoints(), geometry.dimension(), 1);
    JavaRDD<PartFile> parts =
        SparkShards.rdd(SpreadCores.inFixedOrder(geometry, cores, files))
            .mapPartitions(
                blocks ->
                    List.<PartFile>of(
                            (target, configuration) ->
                                PartWriter.write(
                                    target,
                                    SCHEMA,
                                    SparkShards.stream(blocks).map(Encoded::new).iterator()))
                        .iterator());
    PartFile.save(parts, writer.part(PART).path(), writer.spark().hadoopForTables());
    describe(writer, settings).put("parquet", PART);
  }

  static FittedDbscan read(ModelReader reader) {
    Metric metric = reader.getEnum("metric", Metric.class);
    DbscanSettings settings =
        new DbscanSettings(
            metric,
            reader.dimension(),
            reader.get("eps", Double.class),
            reader.get("minPoints", Integer.class),
            reader.get("k", Integer.class),
            reader.get("corePoints", Long.class));
    reader.require(
        settings.eps() > 0 && settings.k() >= 0 && settings.k() <= settings.corePoints(),
        "eps or k is out of range");
    if (reader.fields().has(StoredSparseCores.FIELD)) {
      return StoredSparseCores.read(reader, settings);
    }
    return reader.fields().has("parquet")
        ? readParquet(reader, settings)
        : readInline(reader, settings);
  }

  private static FittedDbscan readInline(ModelReader reader, DbscanSettings settings) {
    double[][] points = reader.get(INLINE_POINTS, double[][].class);
    int[] clusters = reader.get(INLINE_CLUSTERS, int[].class);
    int dimension = settings.geometry().dimension();
    reader.require(
        points.length == settings.corePoints() && clusters.length == points.length,
        "core points are missing");
    reader.require(
        IntStream.range(0, points.length)
            .allMatch(row -> isValid(clusters[row], points[row], settings.k(), dimension)),
        "a core point does not match the features or the clusters");
    return gathered(
        settings,
        points.length == 0 ? List.of() : List.of(DenseBlock.of(points).withClusters(clusters)));
  }

  private static FittedDbscan readParquet(ModelReader reader, DbscanSettings settings) {
    Spark spark = reader.spark();
    Geometry geometry = settings.geometry();
    int dimension = geometry.dimension();
    int k = settings.k();
    JavaRDD<Block> blocks =
        InternalRows.of(spark.sql().read().schema(SCHEMA).parquet(reader.part(PART).uri()))
            .mapPartitions(rows -> new CoreBlocks(rows, k, dimension));
    long found = blocks.map(block -> (long) block.rows()).fold(0L, Long::sum);
    reader.require(
        found == settings.corePoints(),
        PART + " has " + found + " valid points and not " + settings.corePoints());
    if (settings.values() <= DbscanSettings.broadcastLimit(spark)) {
      return gathered(settings, blocks.collect());
    }
    int regions =
        DbscanFitter.regionsFor(found, dimension, spark.context().sc().defaultParallelism());
    Points points = new SparkPoints(blocks, found, dimension, false);
    return new FittedDbscan.Spread(
        settings,
        SpreadCores.of(geometry, settings.eps(), points, new SparkShards<>(blocks), regions));
  }

  private static FittedDbscan gathered(DbscanSettings settings, List<Block> cores) {
    return new FittedDbscan.Gathered(
        settings, new CoreLabeler(settings.geometry(), settings.eps(), cores));
  }

  static ModelWriter describe(ModelWriter writer, DbscanSettings settings) {
    return writer
        .put("metric", settings.metric())
        .put("eps", settings.eps())
        .put("minPoints", settings.minPoints())
        .put("k", settings.k())
        .put("corePoints", settings.corePoints());
  }

  private static boolean isValid(int cluster, double[] point, int k, int dimension) {
    boolean valid = cluster >= 0 && cluster < k && point.length == dimension;
    for (double x : point) {
      valid &= Double.isFinite(x);
    }
    return valid;
  }

  private static int[] clusters(Block block) {
    return Objects.requireNonNull(block.clusters());
  }

  private record Encoded(Block block) implements NewRows {
    @Override
    public int size() {
      return block.rows();
    }

    @Override
    public void encode(int from, int to, List<? extends ColumnSink> columns) throws IOException {
      columns.get(0).add(clusters(block), from, to);
      columns.get(1).addLists(block.values(), block.start(from), to - from, block.dimension());
    }
  }

  /** Packs stored rows into blocks. It drops invalid ones, which the count then shows. */
  private static final class CoreBlocks implements Iterator<Block> {
    private final Iterator<InternalRow> rows;
    private final int k;
    private final int dimension;

    CoreBlocks(Iterator<InternalRow> rows, int k, int dimension) {
      this.rows = rows;
      this.k = k;
      this.dimension = dimension;
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public Block next() {
      int[] clusters = new int[Block.rowsPerBlock(dimension)];
      double[] values = new double[clusters.length * dimension];
      int count = 0;
      while (count < clusters.length && rows.hasNext()) {
        InternalRow row = rows.next();
        double[] point = row.anyNull() ? new double[0] : row.getArray(1).toDoubleArray();
        if (point.length > 0 && isValid(row.getInt(0), point, k, dimension)) {
          System.arraycopy(point, 0, values, count * dimension, dimension);
          clusters[count++] = row.getInt(0);
        }
      }
      return new DenseBlock(dimension, Arrays.copyOf(values, count * dimension))
          .withClusters(Arrays.copyOf(clusters, count));
    }
  }
}
