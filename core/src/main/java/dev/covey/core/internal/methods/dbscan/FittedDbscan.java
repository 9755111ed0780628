package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.fit.ShardLabeler;
import dev.covey.core.internal.region.Anchors;
import dev.covey.core.internal.region.DenseAnchors;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.StoredAnchors;
import java.util.Optional;

/**
 * A DBSCAN model: the core points with their clusters.
 *
 * @param corePoints how many distinct ones there are
 */
public record FittedDbscan(
    Metric metric, double eps, int minPoints, int k, long corePoints, Anchors cores)
    implements Model {
  private static final String PART = "core-points";

  static FittedDbscan of(Metric metric, DbscanFindings found, Anchors cores) {
    return new FittedDbscan(
        metric,
        found.chosen().eps(),
        found.minPoints(),
        found.sizes().length,
        found.corePoints(),
        cores);
  }

  static FittedDbscan load(ModelReader reader) {
    Metric metric = reader.getEnum("metric", Metric.class);
    double eps = reader.get("eps", Double.class);
    int k = reader.get("k", Integer.class);
    long count = reader.get("corePoints", Long.class);
    reader.require(eps > 0 && k >= 0 && k <= count, "eps or k is out of range");
    Geometry geometry = new Geometry(metric, reader.dimension());
    int dimension = geometry.dimension();
    Anchors cores =
        reader.has("sparseParquet")
            ? SparseCores.of(
                metric,
                eps,
                dimension,
                StoredAnchors.readPart(reader, PART, dimension, k, count, true).shards())
            : StoredAnchors.read(reader, PART, new Roles(geometry, eps), k, count);
    return new FittedDbscan(metric, eps, reader.get("minPoints", Integer.class), k, count, cores);
  }

  @Override
  public Method<?> method() {
    return DbscanMethod.INSTANCE;
  }

  @Override
  public Needs needs() {
    return new Needs(metric, cores instanceof SparseCores, false);
  }

  @Override
  public boolean knowsNoise() {
    return true;
  }

  @Override
  public Labeler labeler() {
    return (Labeler) cores;
  }

  @Override
  public Optional<ShardLabeler> remote() {
    return cores.remote();
  }

  @Override
  public int formatVersion() {
    return cores instanceof SparseCores ? 2 : 1;
  }

  @Override
  public void save(ModelWriter writer) {
    writer
        .put("metric", metric)
        .put("eps", eps)
        .put("minPoints", minPoints)
        .put("k", k)
        .put("corePoints", corePoints);
    if (cores instanceof SparseCores sparse) {
      writer
          .put("sparseParquet", PART)
          .putShards(PART, sparse.inFixedOrder(SparseDbscan.slabsFor(corePoints)), true);
    } else {
      StoredAnchors.write(writer, PART, (DenseAnchors) cores, corePoints);
    }
  }
}
