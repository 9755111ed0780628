package dev.covey.core.internal.methods.spectral;

import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.Sampling;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.List;

/** Spectral clustering. */
public final class SpectralMethod implements Method<SpectralOptions> {
  public static final SpectralMethod INSTANCE = new SpectralMethod();

  private SpectralMethod() {}

  @Override
  public About about() {
    return new About(
        "spectral",
        "Spectral",
        "connected shapes, such as rings and spirals",
        "--input examples/faithful.csv --k 2 --scale standard --output out",
        "--input points.parquet --k 3 --sigma 0.2 --sample 5000 --output shapes");
  }

  @Override
  public OptionTable<SpectralOptions> options() {
    return OptionTable.of(SpectralOptions.of(1));
  }

  @Override
  public Needs needs(SpectralOptions options) {
    return Sampling.needs(options);
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of();
  }

  @Override
  public Fit fit(Points points, SpectralOptions options, FitContext context) {
    Sampling sampling = Sampling.of(points, options, context);
    Double sigma = options.sigma();
    SpectralFitter.Solved solved =
        sampling.choose(
            options.k(),
            new SpectralFitter(
                sampling.sampler(),
                sigma == null ? options : options.withSigma(context.space().magnified(sigma))));
    NearestAnchor nearest = solved.labeler().largestFirst(solved.sample(), points);
    Embedding embedding = solved.embedding();
    sampling.describe(solved.sample());
    describe(embedding, nearest.k(), context.figures());
    return new Fit(
        new FittedSpectral(
            sampling.comparison(), nearest, embedding.sigma(), embedding.eigenvalues()));
  }

  private static void describe(Embedding embedding, int k, Figures figures) {
    long remote = Arrays.stream(embedding.labels()).filter(label -> label < 0).count();
    double[] eigenvalues = embedding.eigenvalues();
    figures
        .put(Figure.key("sigma"), embedding.sigma())
        .put("eigenvalues", eigenvalues)
        .put("distortion", embedding.distortion())
        .put("remote", remote)
        .put(Figure.CONVERGED, embedding.converged())
        .draw(
            new Drawing.Curve(
                "eigenvalues",
                "Eigenvalues",
                "Each well-separated group adds an eigenvalue near 1. A drop just after k supports that k.",
                Drawing.Axis.fromOne("k", eigenvalues.length, k),
                new Drawing.Axis("eigenvalue", eigenvalues)));
    if (embedding.components() > k) {
      figures.warn(
          Phrases.format(
              "At sigma %.4g the graph falls into %,d separate pieces. The %d largest are the clusters, and the other rows join the nearest. Raise --sigma or --k.",
              embedding.sigma(), embedding.components(), k));
    } else if (remote > 0) {
      figures.warn(
          "The graph leaves out "
              + Phrases.count(remote, "remote row")
              + ", far from all others. Each has the cluster of its nearest row.");
    }
    if (!embedding.converged()) {
      figures.warn(
          "The eigenvectors had not settled when the solver stopped, so the clusters are approximate. A larger --sigma settles sooner.");
    }
  }

  @Override
  public Model load(ModelReader reader) {
    Comparison comparison = Comparison.load(reader);
    double[][] anchors = comparison.loadAnchors(reader);
    return new FittedSpectral(
        comparison,
        new NearestAnchor(
            comparison.distance(), anchors, Comparison.loadClusters(reader, anchors.length)),
        reader.get("sigma", Double.class),
        reader.get("eigenvalues", double[].class));
  }
}
