package dev.covey.core.internal.methods.som;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import java.util.Optional;

/** A self-organising map, with the errors that it had on its training rows. */
public record FittedSom(SomMap labeler, double quantizationError, double topographicError)
    implements Model {
  /** Every unit mixes the rows of many others, so its vector is dense whatever the rows are. */
  static final Needs NEEDS = new Needs(Metric.EUCLIDEAN, false, false);

  @Override
  public Method<?> method() {
    return SomMethod.INSTANCE;
  }

  @Override
  public int k() {
    return labeler.lattice().units();
  }

  @Override
  public Needs needs() {
    return NEEDS;
  }

  @Override
  public Optional<Block> centers() {
    return Optional.of(labeler.centers());
  }

  @Override
  public void save(ModelWriter writer) {
    writer
        .put("grid", labeler.grid())
        .put("quantizationError", quantizationError)
        .put("topographicError", topographicError)
        .putRows("centers", labeler.centers());
  }
}
