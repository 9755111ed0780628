package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.shard.Shards;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The anchors in a model: inside model.json when they are few, otherwise as Parquet. Their order
 * and their division into files depend on the points alone.
 */
public final class StoredAnchors {
  private static final int MOST_INLINE_VALUES = 100_000;

  private StoredAnchors() {}

  /** Writes so many anchors, as a part of this name if they need one. */
  public static void write(ModelWriter writer, String part, DenseAnchors anchors, long count) {
    Anchoring anchoring = anchors.anchoring();
    if (anchors instanceof LocalAnchors && count * anchoring.columns() <= MOST_INLINE_VALUES) {
      List<Block> ordered = inFixedOrder(anchoring, anchors.parcels(), 1).collect();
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
      return;
    }
    int width = anchoring.width;
    Shards<Parcel> parcels =
        anchors instanceof LocalAnchors
            ? writer.spread(anchors.blocks().collect()).map(block -> Parcel.of(block, width))
            : anchors.parcels();
    int files = RegionPlan.regionsFor(count, anchoring.columns(), 1);
    writer.put("parquet", part).putShards(part, inFixedOrder(anchoring, parcels, files), false);
  }

  /** Deals anchors into shards whose content and order depend on the points alone. */
  public static Shards<Block> inFixedOrder(
      Anchoring anchoring, Shards<Parcel> anchors, int shards) {
    int dimension = anchoring.geometry.dimension();
    int width = anchoring.width;
    Shards<Parcel> dealt =
        anchors.transform(
            (shard, all) ->
                all.flatMap(
                    parcel -> {
                      Sorting sorting = new Sorting(parcel, dimension, shards);
                      for (int point = 0; point < parcel.points.length / dimension; point++) {
                        sorting.add(
                            (int)
                                ((Hashes.ofPoint(parcel.points, point * dimension, dimension)
                                            & 0xFFFFFFFFL)
                                        * shards
                                    >>> Integer.SIZE),
                            point);
                      }
                      return sorting.parcels();
                    }));
    return Parcel.deliver(dealt, shards)
        .transform((shard, mail) -> Pool.merge(mail, dimension, width).blocks(dimension, width));
  }

  /** Reads so many anchors, whose first values are below {@code numbers}. */
  public static DenseAnchors read(
      ModelReader reader, String name, Anchoring anchoring, int numbers, long count) {
    if (!reader.has("parquet")) {
      return new LocalAnchors(anchoring, readInline(reader, anchoring.columns(), numbers, count));
    }
    ModelReader.Part part = readPart(reader, name, anchoring.columns(), numbers, count, false);
    return count * anchoring.columns() <= part.broadcastValues()
        ? new LocalAnchors(anchoring, part.shards().collect())
        : SpreadAnchors.of(
            anchoring,
            part.points(),
            part.shards(),
            RegionPlan.regionsFor(count, anchoring.columns(), part.cores()));
  }

  /** Opens a part, which must have so many valid points. */
  public static ModelReader.Part readPart(
      ModelReader reader, String name, int columns, int numbers, long count, boolean sparse) {
    ModelReader.Part part = reader.getShards(name, columns, numbers, sparse);
    reader.require(
        part.points().rows() == count,
        name + " has " + part.points().rows() + " valid points and not " + count);
    return part;
  }

  private static List<Block> readInline(ModelReader reader, int columns, int numbers, long count) {
    int[] clusters = reader.get("clusters", int[].class);
    List<Block> points = count == 0 ? List.of() : List.of(reader.getRows("points", columns));
    reader.require(
        clusters.length == count && points.stream().mapToInt(Block::rows).sum() == count,
        "points are missing");
    reader.require(
        Arrays.stream(clusters).allMatch(cluster -> cluster >= 0 && cluster < numbers),
        "a point is in no cluster");
    return points.stream().map(block -> block.withClusters(clusters)).toList();
  }
}
