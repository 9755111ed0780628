package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.fit.ShardLabeler;
import java.util.Optional;

/**
 * A DBSCAN model: the core points with their clusters.
 *
 * @param corePoints how many distinct ones there are
 */
public record FittedDbscan(
    Metric metric, double eps, int minPoints, int k, long corePoints, Kept cores) implements Model {
  /** Core points that are few enough to broadcast, too many for that, or wide and sparse. */
  public sealed interface Kept permits CoreLabeler, SpreadCores, SparseCores {}

  static FittedDbscan of(Metric metric, DbscanFindings found, Kept cores) {
    return new FittedDbscan(
        metric,
        found.chosen().eps(),
        found.minPoints(),
        found.sizes().length,
        found.corePoints(),
        cores);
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
  public Labeler labeler() {
    return (Labeler) cores;
  }

  @Override
  public Optional<ShardLabeler> remote() {
    return cores instanceof ShardLabeler remote ? Optional.of(remote) : Optional.empty();
  }

  @Override
  public int formatVersion() {
    return cores instanceof SparseCores ? 2 : 1;
  }

  @Override
  public void save(ModelWriter writer) {
    StoredCores.write(writer, this);
  }
}
