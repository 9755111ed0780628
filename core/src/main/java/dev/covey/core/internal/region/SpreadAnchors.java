package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.fit.ShardLabeler;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.sample.RowSample;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Anchors that stay on the cluster, one index for each region, and label rows by exchange.
 *
 * <p>A row goes to its home region. If it is not itself an anchor there, it goes on to the regions
 * that could hold one at least as near as the best so far. The answers return to its block.
 */
public final class SpreadAnchors implements ShardLabeler, DenseAnchors {
  private static final int BATCH_VALUES = 1 << 19;

  private final Anchoring anchoring;
  private final Halo halo;
  private final Shards<AnchorIndex> indexes;
  private final Runnable release;

  public SpreadAnchors(
      Anchoring anchoring, Halo halo, Shards<AnchorIndex> indexes, Runnable release) {
    this.anchoring = anchoring;
    this.halo = halo;
    this.indexes = indexes;
    this.release = release;
  }

  /** Spreads stored anchors, which are given in both forms. */
  public static SpreadAnchors of(
      Anchoring anchoring, Points points, Shards<Block> blocks, int regions) {
    int dimension = anchoring.geometry.dimension();
    Block drawn = RowSample.ofValues(points, RegionPlan.sampleSize(regions, dimension), 1).block();
    double[] sample = Parcel.of(drawn.withClusters(new int[drawn.rows()]), anchoring.width).points;
    Halo halo =
        new Halo(
            anchoring.geometry,
            new RegionPlan(sample, dimension, regions),
            anchoring.limit,
            sample);
    Shards<Parcel> parcels =
        blocks.transform(
            (shard, all) ->
                all.flatMap(block -> halo.plan.sendHome(Parcel.of(block, anchoring.width))));
    Shards<AnchorIndex> indexes =
        halo.deliver(parcels)
            .transform(
                (region, mail) ->
                    Stream.of(
                        AnchorIndex.of(anchoring, Pool.merge(mail, dimension, anchoring.width))))
            .cache("Covey model");
    return new SpreadAnchors(anchoring, halo, indexes, indexes::release);
  }

  @Override
  public Shards<Parcel> parcels() {
    return indexes.map(AnchorIndex::parcel);
  }

  @Override
  public Anchoring anchoring() {
    return anchoring;
  }

  @Override
  public SpreadAnchors with(Anchoring other) {
    return new SpreadAnchors(other, halo, indexes, release);
  }

  /** Brings all the anchors into this JVM. */
  public LocalAnchors gathered() {
    return new LocalAnchors(anchoring, blocks().collect());
  }

  /**
   * What a model keeps of so many anchors: a copy in this JVM if they are few, and then the site
   * frees these.
   */
  public DenseAnchors kept(long count, Site site) {
    if (count * anchoring.columns() > site.broadcastValues()) {
      return this;
    }
    site.onClose(release);
    return gathered();
  }

  @Override
  public void release() {
    release.run();
  }

  @Override
  public Shards<MarkedLabels> label(Shards<Block> blocks) {
    Anchoring reading = anchoring;
    return label(blocks, block -> block, (block, labels) -> reading.keep(block.mark(), labels));
  }

  @Override
  public <B, R> Shards<R> label(
      Shards<B> source, Shards.Task<B, Block> blockOf, Outcome<B, R> outcome) {
    Halo shared = halo;
    Anchoring reading = anchoring;
    // The carriers are read twice. Routing them fixes a copy, even of a source that varies.
    Shards<Numbered<B>> carriers =
        source.transform(SpreadAnchors::<B>number).routeInOrder(source.count(), one -> one.key);
    Shards<Parcel> questions =
        carriers.transform(
            (shard, all) -> all.flatMap(one -> ask(one.key, blockOf.apply(one.carrier), shared)));
    Shards<Parcel> atHome =
        indexes.receive(
            shared.deliver(questions),
            (index, mail) -> batches(mail).flatMap(batch -> answerAtHome(index, batch, shared)));
    Shards<Parcel> answers =
        indexes.receive(
            shared.deliver(atHome),
            (index, mail) -> mail.map(parcel -> answerAbroad(index, parcel, shared)));
    return carriers.zip(
        answers.routeInOrder(carriers.count(), answer -> answer.origin),
        (all, mail) -> {
          Inbox inbox = new Inbox(mail.iterator(), reading);
          return all.map(one -> outcome.apply(one.carrier, inbox.next(blockOf.apply(one.carrier))));
        });
  }

  private static <B> Stream<Numbered<B>> number(int shard, Stream<B> carriers) {
    long[] next = {(long) shard << Integer.SIZE};
    return carriers.map(carrier -> new Numbered<>(next[0]++, carrier));
  }

  /** Besides the questions, a receipt comes back that shows whose answers they are. */
  private static Stream<Parcel> ask(long origin, Block block, Halo halo) {
    double[] points = halo.geometry.points(block);
    Parcel all = new Parcel(0, origin, Rows.all(block.rows()), points, new long[0]);
    long[] fingerprint = {Arrays.hashCode(points)};
    int anywhere = Math.floorMod(origin, halo.plan.regions());
    Parcel receipt = new Parcel(anywhere, origin, new int[0], new double[0], fingerprint);
    return Stream.concat(Stream.of(receipt), halo.plan.sendHome(all));
  }

  /** Parcels with values are receipts or answers, and only pass through. */
  private static boolean isQuestion(Parcel parcel) {
    return parcel.values.length == 0 && parcel.rows.length > 0;
  }

  /** Groups parcels, since many queries at once share more of their way through an index. */
  private static Stream<List<Parcel>> batches(Stream<Parcel> mail) {
    Iterator<Parcel> parcels = mail.iterator();
    Supplier<List<Parcel>> next =
        () -> {
          List<Parcel> batch = new ArrayList<>();
          for (int values = 0; values < BATCH_VALUES && parcels.hasNext(); ) {
            Parcel parcel = parcels.next();
            batch.add(parcel);
            values += parcel.points.length + 1;
          }
          return batch;
        };
    return Stream.iterate(next.get(), batch -> !batch.isEmpty(), batch -> next.get());
  }

  private static Stream<Parcel> answerAtHome(AnchorIndex index, List<Parcel> batch, Halo halo) {
    DoubleBuffer points =
        DoubleBuffer.allocate(batch.stream().mapToInt(one -> one.points.length).sum());
    batch.forEach(one -> points.put(one.points));
    IntBuffer nearest = IntBuffer.wrap(index.nearest(halo.geometry, halo.limit, points.array()));
    return batch.stream()
        .flatMap(
            question -> {
              int[] own = new int[question.rows.length];
              nearest.get(own);
              return answerAndForward(index, question, own, halo);
            });
  }

  private static Stream<Parcel> answerAndForward(
      AnchorIndex index, Parcel question, int[] nearest, Halo halo) {
    if (!isQuestion(question)) {
      return Stream.of(question);
    }
    double[] reach = new double[nearest.length];
    Arrays.setAll(
        reach, place -> index.distance(question.points, place, nearest[place], halo.limit));
    int[] open = Rows.where(nearest.length, place -> reach[place] > 0);
    Stream<Parcel> answer = Stream.of(index.answer(question.target, question, nearest));
    if (open.length == 0) {
      return answer;
    }
    Parcel onward =
        new Parcel(
            question.target,
            question.origin,
            Rows.pick(question.rows, open),
            Rows.pick(question.points, halo.geometry.dimension(), open),
            question.values);
    return Stream.concat(
        answer,
        halo.spread(onward, place -> reach[open[place]], region -> region != question.target));
  }

  private static Parcel answerAbroad(AnchorIndex index, Parcel parcel, Halo halo) {
    return isQuestion(parcel)
        ? index.answer(0, parcel, index.nearest(halo.geometry, halo.limit, parcel.points))
        : parcel;
  }

  private static final class Numbered<B> implements Serializable {
    private final long key;
    private final B carrier;

    Numbered(long key, B carrier) {
      this.key = key;
      this.carrier = carrier;
    }
  }

  /** Reads a shard's answers, which come block by block. */
  private static final class Inbox {
    private final Iterator<Parcel> mail;
    private final Anchoring anchoring;
    private @Nullable Parcel ahead;

    Inbox(Iterator<Parcel> mail, Anchoring anchoring) {
      this.mail = mail;
      this.anchoring = anchoring;
      this.ahead = mail.hasNext() ? mail.next() : null;
    }

    Labels next(Block block) {
      double[] points = anchoring.geometry.points(block);
      List<Parcel> parcels = new ArrayList<>();
      while (ahead != null && (parcels.isEmpty() || ahead.origin == parcels.get(0).origin)) {
        parcels.add(ahead);
        ahead = mail.hasNext() ? mail.next() : null;
      }
      long[] fingerprint = {Arrays.hashCode(points)};
      if (parcels.stream()
          .noneMatch(one -> one.rows.length == 0 && Arrays.equals(one.values, fingerprint))) {
        throw new IllegalStateException(MarkedLabels.INPUT_CHANGED);
      }
      Matches matches = new Matches(anchoring.geometry, points, anchoring.width);
      parcels.forEach(matches::offer);
      return matches.labels(anchoring);
    }
  }
}
