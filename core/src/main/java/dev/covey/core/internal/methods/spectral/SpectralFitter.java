package dev.covey.core.internal.methods.spectral;

import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.metric.PackedRows;
import dev.covey.core.internal.pairwise.Footprint;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.core.internal.quality.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Clusters a sample's graph. Every other row, and every remote one, joins its nearest row. */
public record SpectralFitter(Sampler sampler, SpectralOptions options)
    implements Candidate.Fitter<SpectralFitter.Solved> {

  /** A fit whose clusters are not yet in size order. */
  public record Solved(Sample sample, Embedding embedding, NearestAnchor labeler) {}

  @Override
  public List<Candidate<Solved>> fit(Points points, int[] ks, Loop loop) {
    Footprint footprint = new Footprint("spectral clustering", Float.BYTES, 1);
    Sample sample = sampler.on(points).draw(options.sample(), footprint, options.seed());
    Double sigma = options.sigma();
    Embedder given = sigma == null ? null : new Embedder(sample, sigma, options.seed());
    List<Candidate<Solved>> fits = new ArrayList<>();
    for (int asked : ks) {
      int k = Math.min(asked, sample.size());
      Embedding embedding =
          given == null ? AutomaticWidth.embed(sample, k, options.seed()) : given.embed(k, false);
      NearestAnchor labeler = labeler(sample, embedding.labels());
      fits.add(Candidate.of(new Solved(sample, embedding, labeler), labeler));
    }
    return fits;
  }

  private static NearestAnchor labeler(Sample sample, int[] labels) {
    int[] placed = IntStream.range(0, labels.length).filter(row -> labels[row] >= 0).toArray();
    double[][] anchors = sample.anchors(placed);
    int[] clusters = Arrays.stream(placed).map(row -> labels[row]).toArray();
    int[] all = labels.clone();
    int[] remote = IntStream.range(0, labels.length).filter(row -> labels[row] < 0).toArray();
    if (remote.length > 0) {
      Block rows =
          PackedRows.toBlock(Arrays.stream(remote).mapToObj(sample::row).toArray(double[][]::new));
      int[] nearest = new NearestAnchor(sample.distance(), anchors, clusters).clusters(rows);
      for (int i = 0; i < remote.length; i++) {
        all[remote[i]] = nearest[i];
      }
    }
    return new NearestAnchor(sample.distance(), sample.anchors(), Ranks.byAppearance(all));
  }
}
