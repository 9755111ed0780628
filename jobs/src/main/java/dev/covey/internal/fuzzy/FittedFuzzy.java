package dev.covey.internal.fuzzy;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.fuzzy.FuzzyCenters;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.soft.SoftJobs;
import java.util.Optional;

/** A fuzzy c-means model. */
public record FittedFuzzy(FuzzyCenters model, double objective) implements Fitted {
  @Override
  public String method() {
    return "fuzzy";
  }

  @Override
  public int k() {
    return model.centers().length;
  }

  @Override
  public Needs needs() {
    return SoftJobs.NEEDS;
  }

  @Override
  public Labeler labeler() {
    return model.labeler();
  }

  @Override
  public Optional<Block> centers() {
    return Optional.of(DenseBlock.of(model.centers()));
  }

  @Override
  public void save(ModelWriter writer) {
    writer
        .put("fuzziness", model.fuzziness())
        .put("objective", objective)
        .putRows("centers", DenseBlock.of(model.centers()));
  }
}
