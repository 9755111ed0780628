package dev.covey.core.internal.methods.sampled;

import dev.covey.core.ClusterCount;
import dev.covey.core.SampledOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.core.internal.quality.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rows of a fit, and how its sample is drawn from them and compared. */
public record Sampling(
    Sampler sampler, Comparison comparison, SampledOptions<?> options, FitContext context) {
  /** The sample that was solved, and the rows that it was drawn from. */
  public static final Figure<Drawn> DRAWN = Figure.hidden("drawn");

  public static Sampling of(Points points, SampledOptions<?> options, FitContext context) {
    Comparison comparison = Comparison.of(context.space(), options.dissimilarity());
    return new Sampling(
        new Sampler(points, context.site()::inOrder, comparison.distance()),
        comparison,
        options,
        context);
  }

  public static Needs needs(SampledOptions<?> options) {
    return Comparison.needs(options.metric(), options.dissimilarity() != null);
  }

  /** Fits each candidate for k, and returns the chosen one. */
  public <M> M choose(ClusterCount k, Candidate.Fitter<M> fitter) {
    return context.choose(sampler.points(), k, comparison.distance(), options.seed(), fitter);
  }

  public void describe(Sample sample) {
    describe(sample, sample.complete(), sample.rowOfDrawn().length);
  }

  /** Says how many rows were solved at a time, unless that was all of them. */
  public void describe(Sample sample, boolean all, int solved) {
    context.figures().put(DRAWN, new Drawn(sample, sampler));
    if (!all) {
      context.figures().put(Figure.ROWS_SAMPLED, solved);
    }
  }

  /** A sample with its source. */
  public record Drawn(Sample sample, Sampler sampler) {
    /**
     * For each distinct row, the dense rows of positive weight that equal it. It fetches them all.
     */
    public List<List<Integer>> copies() {
      List<List<Integer>> copies =
          Stream.<List<Integer>>generate(ArrayList::new).limit(sample.size()).toList();
      int number = 0;
      for (Block block : sampler.inOrder().get()) {
        for (int row = 0; row < block.rows(); row++, number++) {
          int distinct = sample.indexOf(block, row);
          if (distinct >= 0 && block.weight(row) > 0) {
            copies.get(distinct).add(number);
          }
        }
      }
      return copies;
    }
  }
}
