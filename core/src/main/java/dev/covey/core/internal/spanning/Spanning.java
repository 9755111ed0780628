package dev.covey.core.internal.spanning;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.region.AnchorIndex;
import dev.covey.core.internal.region.Anchoring;
import dev.covey.core.internal.region.DenseAnchors;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Halo;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Pool;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.RegionPlan;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.region.SpreadAnchors;
import dev.covey.core.internal.region.Ticket;
import dev.covey.core.internal.shard.Frozen;
import dev.covey.core.internal.shard.Shards;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The exact minimum spanning tree of some regions. Each finds its own tree, {@link Rounds} join
 * those, and one task gets all the edges. It keeps caches until it is closed.
 */
public final class Spanning implements AutoCloseable {

  private final Regions regions;
  private final Shards<Region> weighty;
  private final Outline outline;
  private final Optional<String> refusal;
  private final Runnable warning;
  private final Deque<Shards<?>> cached = new ArrayDeque<>();
  private @Nullable Shards<WholeTree> tree;
  private final boolean smoothed;

  /**
   * What a task makes of the tree.
   *
   * @param found a plain serializable class of bounded size
   */
  public record Verdict<F>(F found, Describer values) {}

  /** Writes the values that a point has as an anchor. */
  public interface Describer {
    void describe(int point, long[] values, int at);
  }

  /**
   * A verdict, back in the regions. It lasts as long as they do.
   *
   * @param tickets for the blocks that were gathered; null if some rows have to be labelled by a
   *     search
   */
  public record Judged<F>(
      F found,
      Shards<AnchorIndex> indexes,
      Halo halo,
      Regions regions,
      @Nullable Shards<Parcel> tickets) {
    public SpreadAnchors anchors(Anchoring anchoring) {
      return new SpreadAnchors(anchoring, halo, indexes, regions::release);
    }

    /** The model and, where that saves work, the labels of the source. */
    public Fit fit(
        Regions.Source source,
        Site site,
        Anchoring anchoring,
        long count,
        Function<DenseAnchors, Model> model) {
      Shards<Parcel> answers = tickets;
      DenseAnchors anchors =
          source.onSite() ? anchors(anchoring).kept(count, site) : anchors(anchoring).gathered();
      return new Fit(
          model.apply(anchors),
          null,
          answers == null || !source.onSite()
              ? null
              : () ->
                  Ticket.redeem(
                      source.blocks(),
                      answers,
                      anchoring.geometry,
                      anchoring.width,
                      (mark, values) ->
                          anchoring.keep(
                              mark,
                              anchoring.read(
                                  values, new double[values.length / anchoring.width]))));
    }
  }

  /**
   * Surveys the regions, which is quick. It tells of a long wait when that begins.
   *
   * @param smoothed whether lengths are those of mutual reachability, or plain distances
   */
  public Spanning(Regions regions, boolean smoothed, Capacity capacity, Consumer<String> warnings) {
    this.regions = regions;
    this.smoothed = smoothed;
    weighty = regions.shards().map(Region::weighty);
    outline = new Outline(regions.shards().map(Outline.Survey::new).collect());
    refusal = capacity.refusal(outline, regions.weighing(), smoothed);
    warning = () -> capacity.warning(outline, regions.geometry().dimension()).ifPresent(warnings);
  }

  /** Why there can be no tree, if there cannot. */
  public Optional<String> refusal() {
    return refusal;
  }

  /** Whether no point can need so many neighbours that the search is refused on its way. */
  public boolean evenlyWeighed() {
    return outline.surveys.stream()
        .allMatch(
            survey -> survey.lightest > regions.weighing().threshold() / (Neighbors.MOST - 1));
  }

  public Geometry geometry() {
    return regions.geometry();
  }

  /** The distinct points that have weight. */
  public int points() {
    return outline.points();
  }

  /** What one task finds in the tree: a plain serializable class of bounded size. */
  public <F> F read(Shards.Task<WholeTree, F> reader) {
    return tree().map(reader).collect().get(0);
  }

  /** Has one task give each point so many values, and sends those to the regions. */
  public <F> Judged<F> judge(int width, Shards.Task<WholeTree, Verdict<F>> judge) {
    int[] starts = outline.starts;
    Shards<Share<F>> shares =
        tree()
            .map(judge)
            .expand(
                verdict ->
                    IntStream.range(0, starts.length - 1)
                        .mapToObj(region -> new Share<>(region, starts, width, verdict)))
            .route(outline.regions(), share -> share.region);
    F found =
        shares
            .transform(
                (region, own) ->
                    region == 0
                        ? own.map(share -> Objects.requireNonNull(share.found))
                        : Stream.empty())
            .collect()
            .get(0);
    Shards<Map.Entry<Region, Share<F>>> both = weighty.with(shares);
    return new Judged<>(
        found,
        both.map(
            own ->
                new AnchorIndex(
                    own.getKey().tree,
                    Rows.all(own.getKey().tree.size()),
                    own.getValue().values,
                    width)),
        regions.halo(Double.POSITIVE_INFINITY),
        regions,
        outline.surveys.stream().anyMatch(survey -> survey.weightless)
            ? null
            : both.expand(
                own ->
                    own.getKey().tickets.stream()
                        .map(ticket -> ticket.answer(own.getValue().values, width))));
  }

  /** A bounded sample of the points. Its values are their numbers in the tree. */
  Parcel sample() {
    int[] starts = outline.starts;
    int dimension = geometry().dimension();
    int count = points();
    List<Parcel> parts =
        weighty
            .map(
                region ->
                    Parcel.of(
                            0,
                            region.tree.points(),
                            LongStream.range(starts[region.number], starts[region.number + 1])
                                .toArray())
                        .sample(dimension, count))
            .collect();
    return Pool.merge(parts.stream(), dimension, 1);
  }

  private Shards<WholeTree> tree() {
    if (tree == null) {
      refusal.ifPresent(
          reason -> {
            throw new InvalidInputException(reason);
          });
      warning.run();
      tree = grow(regions.plan(), outline, regions.geometry());
    }
    return tree;
  }

  private Shards<WholeTree> grow(RegionPlan plan, Outline known, Geometry geometry) {
    Shards<Cores> cores =
        smoothed
            ? CoreDistances.everywhere(
                weighty,
                hold(
                    weighty
                        .map(region -> Cores.atHome(region, plan))
                        .cache("Covey core distances")),
                plan,
                known)
            : weighty.map(region -> Cores.none(region.tree.size()));
    Shards<LocalTree> locals =
        hold(
            weighty
                .with(cores)
                .map(both -> new LocalTree(both.getKey(), both.getValue(), plan))
                .cache("Covey local trees"));
    Shards<Forest> forest = hold(Rounds.join(weighty, locals, plan, known));
    return weighty
        .with(locals)
        .map(
            both ->
                WholeTree.Part.of(
                    both.getKey(), both.getValue(), known.starts[both.getKey().number]))
        .route(1, part -> 0)
        .zip(
            forest,
            (parts, joined) ->
                Stream.of(
                    new WholeTree(
                        known.points(),
                        Stream.concat(parts, joined.map(WholeTree.Part::of)).toList(),
                        geometry)));
  }

  private <T> Shards<T> hold(Shards<T> shards) {
    cached.push(shards);
    return shards;
  }

  /** Frees its own caches, and not the regions. */
  @Override
  public void close() {
    cached.forEach(Shards::release);
  }

  /** The values of one region's points. The first region's also carries what was found. */
  private static final class Share<F> implements Frozen {
    private final int region;
    private final long[] values;
    private final @Nullable F found;

    Share(int region, int[] starts, int width, Verdict<F> verdict) {
      this.region = region;
      found = region == 0 ? verdict.found : null;
      values = new long[(starts[region + 1] - starts[region]) * width];
      for (int point = starts[region], at = 0; at < values.length; point++, at += width) {
        verdict.values.describe(point, values, at);
      }
    }
  }
}
