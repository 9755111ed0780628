package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The core points in a model: inside model.json when they are few, otherwise as Parquet. Their
 * order and their division into files depend on the points alone.
 */
final class StoredCores {
  private static final String PART = "core-points";
  private static final int MOST_INLINE_VALUES = 100_000;

  private StoredCores() {}

  static void write(ModelWriter writer, FittedDbscan model) {
    writer
        .put("metric", model.metric())
        .put("eps", model.eps())
        .put("minPoints", model.minPoints())
        .put("k", model.k())
        .put("corePoints", model.corePoints());
    if (model.cores() instanceof SparseCores sparse) {
      writer
          .put("sparseParquet", PART)
          .putShards(PART, sparse.inFixedOrder(SparseDbscan.slabsFor(model.corePoints())), true);
    } else if (model.cores() instanceof SpreadCores spread) {
      writeShards(writer, spread.geometry(), spread.blocks(), model.corePoints());
    } else if (model.cores() instanceof CoreLabeler here) {
      if (model.corePoints() * here.geometry().dimension() > MOST_INLINE_VALUES) {
        writeShards(writer, here.geometry(), writer.spread(here.cores()), model.corePoints());
      } else {
        List<Block> ordered =
            SpreadCores.inFixedOrder(here.geometry(), new LocalShards<>(List.of(here.cores())), 1)
                .collect();
        writer
            .put(
                "clusters",
                ordered.stream()
                    .flatMapToInt(block -> Arrays.stream(Objects.requireNonNull(block.clusters())))
                    .toArray())
            .put(
                "points",
                ordered.stream()
                    .flatMap(block -> Arrays.stream(block.toDense().toRows()))
                    .toArray(double[][]::new));
      }
    }
  }

  private static void writeShards(
      ModelWriter writer, Geometry geometry, Shards<Block> cores, long count) {
    int files = DbscanFitter.regionsFor(count, geometry.dimension(), 1);
    writer
        .put("parquet", PART)
        .putShards(PART, SpreadCores.inFixedOrder(geometry, cores, files), false);
  }

  static FittedDbscan read(ModelReader reader) {
    Metric metric = reader.getEnum("metric", Metric.class);
    double eps = reader.get("eps", Double.class);
    int k = reader.get("k", Integer.class);
    long count = reader.get("corePoints", Long.class);
    reader.require(eps > 0 && k >= 0 && k <= count, "eps or k is out of range");
    Geometry geometry = new Geometry(metric, reader.dimension());
    int dimension = geometry.dimension();
    boolean sparse = reader.has("sparseParquet");
    FittedDbscan.Kept cores;
    if (sparse || reader.has("parquet")) {
      ModelReader.Part part = reader.getShards(PART, dimension, k, sparse);
      reader.require(
          part.points().rows() == count,
          PART + " has " + part.points().rows() + " valid points and not " + count);
      if (sparse) {
        cores = SparseCores.of(metric, eps, dimension, part.shards());
      } else if (count * dimension <= part.broadcastValues()) {
        cores = new CoreLabeler(geometry, eps, part.shards().collect());
      } else {
        cores =
            SpreadCores.of(
                geometry,
                eps,
                part.points(),
                part.shards(),
                DbscanFitter.regionsFor(count, dimension, part.cores()));
      }
    } else {
      cores = new CoreLabeler(geometry, eps, readInline(reader, dimension, k, count));
    }
    return new FittedDbscan(metric, eps, reader.get("minPoints", Integer.class), k, count, cores);
  }

  private static List<Block> readInline(ModelReader reader, int dimension, int k, long count) {
    int[] clusters = reader.get("clusters", int[].class);
    List<Block> points = count == 0 ? List.of() : List.of(reader.getRows("points", dimension));
    reader.require(
        clusters.length == count && points.stream().mapToInt(Block::rows).sum() == count,
        "core points are missing");
    reader.require(
        Arrays.stream(clusters).allMatch(cluster -> cluster >= 0 && cluster < k),
        "a core point is in no cluster");
    return points.stream().map(block -> block.withClusters(clusters)).toList();
  }
}
