package dev.covey.core.internal.spanning;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Grouped;
import dev.covey.core.internal.region.LocalAnchors;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Regions;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Spans the rows of a fit, or any that a sweep makes up, in the same way. */
public record Spanner(Geometry geometry, int minPoints, long seed) {
  /** Plain distances, as single linkage has them. */
  public static Spanner plain(Geometry geometry, long seed) {
    return new Spanner(geometry, 0, seed);
  }

  /** The rows of a fit, unless they are too many. */
  public Regions.Source source(Points points, Site site) {
    Capacity.refusal(points.rows())
        .ifPresent(
            reason -> {
              throw new InvalidInputException(reason);
            });
    return Regions.Source.of(
        points, site, geometry, Capacity.roomFor(minPoints), Capacity.of(site).growth());
  }

  /** Does some work with the tree. The regions stay cached for its result, unless it fails. */
  public <R> R span(
      Regions.Source source,
      Capacity capacity,
      Consumer<String> warnings,
      Function<Spanning, R> work) {
    Regions regions = Regions.gather(source, geometry, Math.max(1, minPoints), 0, seed);
    boolean done = false;
    try (Spanning spanning = new Spanning(regions, minPoints > 0, capacity, warnings)) {
      R result = work.apply(spanning);
      done = true;
      return result;
    } finally {
      if (!done) {
        regions.release();
      }
    }
  }

  /** The same for a few rows in this JVM. */
  public <R> R span(LocalPoints points, Function<Spanning, R> work) {
    return span(
        Regions.Source.of(points), new Capacity(Double.POSITIVE_INFINITY, 1), unused -> {}, work);
  }

  /**
   * A tree in k clusters: the cluster of each point, and what is known of the cut by its name in
   * the summary.
   */
  public record Cut(int[] clusters, Map<String, Double> figures) {}

  /** Cuts a tree for each k of a sweep. */
  public interface Cutter extends Serializable {
    IntFunction<Cut> of(WholeTree tree);
  }

  /** Candidates whose model is their k. They label by a sample of the points. */
  public Candidate.Fitter<Integer> sweep(Points own, Spanning spanning, Cutter cutter) {
    return (points, ks, loop) ->
        points == own
            ? candidates(spanning, ks, cutter)
            : span((LocalPoints) points, other -> candidates(other, ks, cutter));
  }

  private List<Candidate<Integer>> candidates(Spanning spanning, int[] ks, Cutter cutter) {
    Parcel sample = spanning.sample();
    int[] points = Arrays.stream(sample.values).mapToInt(Math::toIntExact).toArray();
    Glimpse[] glimpses =
        spanning.read(
            tree ->
                Arrays.stream(ks)
                    .mapToObj(cutter.of(tree))
                    .map(cut -> new Glimpse(cut, points))
                    .toArray(Glimpse[]::new));
    Parcel places = Parcel.of(0, sample.points, LongStream.range(0, points.length).toArray());
    LocalAnchors anchors =
        new LocalAnchors(
            new Grouped(geometry, new int[0]), places.blocks(geometry.dimension(), 1).toList());
    return IntStream.range(0, ks.length)
        .mapToObj(
            at ->
                new Candidate<>(
                    ks[at],
                    anchors.with(new Grouped(geometry, glimpses[at].clusters)),
                    glimpses[at].figures))
        .toList();
  }

  /** A cut, as the sample sees it. */
  private static final class Glimpse implements Serializable {
    private final int[] clusters;
    private final Map<String, Double> figures;

    Glimpse(Cut cut, int[] points) {
      clusters = Rows.pick(cut.clusters, points);
      figures = new HashMap<>(cut.figures);
    }
  }
}
