package dev.covey.internal.prepare;

import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.profile.Profile;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.core.internal.space.Recoding;
import dev.covey.core.internal.space.Transform;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.columns.Plan;
import dev.covey.internal.prepare.pack.Batch;
import dev.covey.internal.prepare.pack.Batching;
import dev.covey.internal.prepare.pack.RawBlocks;
import dev.covey.internal.prepare.pack.ScaledBlocks;
import dev.covey.internal.prepare.pack.Skips;
import dev.covey.internal.prepare.pack.SquareTable;
import dev.covey.internal.prepare.pack.TransposedTable;
import dev.covey.internal.prepare.space.Advice;
import dev.covey.internal.prepare.space.SpaceFitter;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import dev.covey.internal.spark.Partitions;
import dev.covey.internal.spark.SparkPoints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A table's good rows as cached blocks in a feature space. Close it to release them. */
public final class Prepared implements AutoCloseable {
  private final Intake intake;
  private final FeatureSpace space;
  private final Broadcast<Envelope<Transform>> transform;
  private final ScaledBlocks scaled;
  private final Points points;
  private final Skips skips;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Profile profile;

  /** Prepares rows to fit a model to, and finds their feature space. */
  public static Prepared of(Table table, FeatureOptions options, Needs needs) {
    SpaceFitter.check(options, needs.metric());
    return prepare(table, options, needs, null);
  }

  /** Prepares rows for a model: its features are found by name, and imputed and scaled its way. */
  public static Prepared with(
      Table table, FeatureOptions options, Needs needs, FeatureSpace space) {
    return prepare(
        table,
        Intake.withPresentColumns(table, options),
        new Needs(space.metric(), needs.sparseFrom(), needs.ids(), needs.clusterColumn()),
        space);
  }

  /** What makes batches of a table's rows for a model. Nothing is cached, counted or refused. */
  public static Batching batching(Table table, Needs needs, FeatureSpace space, boolean withCells) {
    Plan plan = Intake.planFor(table, FeatureOptions.defaults(), needs, space);
    Transform move =
        needs.wayInto(space, Objects.requireNonNull(plan.layout()).sparse(), Recoding.NONE);
    return new Batching(table.spark().share(plan), table.spark().share(move), withCells);
  }

  private static Prepared prepare(
      Table table, FeatureOptions options, Needs needs, @Nullable FeatureSpace model) {
    if (!options.by().isEmpty()) {
      throw new InvalidInputException(
          model == null
              ? "--by is for fitting a clustering, and for evaluate on the command line. Leave it out."
              : "This model was fitted without --by, and so labels all rows alike. Leave out --by, or fit with it.");
    }
    Leases leases = new Leases();
    try {
      if (!options.transpose()) {
        return new Prepared(table, options, needs, model, leases);
      }
      FeatureOptions turned =
          options.withFeatures(List.of()).withExclude(List.of()).withId(TransposedTable.ID);
      return new Prepared(TransposedTable.of(table, options, leases), turned, needs, model, leases);
    } catch (Throwable failure) { // Spark throws checked exceptions without declaring them.
      leases.close();
      throw failure;
    }
  }

  private Prepared(
      Table table, FeatureOptions given, Needs needs, @Nullable FeatureSpace model, Leases leases) {
    FeatureOptions options =
        needs.metric() == Metric.PRECOMPUTED ? SquareTable.withRowNames(table, given) : given;
    intake = Intake.of(table, options, needs, model, leases);
    RawBlocks raw = intake.raw();
    intake.check(intake.skips(0), options);
    warnings.addAll(intake.warnings());

    SpaceFitter fitter = intake.spaceFitter();
    SpaceFitter.Fit fit = null;
    if (model == null) {
      fitter.requireWeight(raw.ranges());
      fit = fitter.fit(raw.points(raw.blocks()), raw.ranges());
    }
    Transform move =
        fit != null
            ? fit.transform()
            : needs.wayInto(Objects.requireNonNull(model), raw.layout().sparse(), Recoding.NONE);
    space = move.space();
    transform = leases.broadcast(raw.pieces(), move);
    scaled = ScaledBlocks.of(raw, transform, options.partitions(), leases);
    points =
        fit != null && scaled.blocks().equals(raw.blocks())
            ? fit.points()
            : SparkPoints.of(
                table.spark(),
                scaled.blocks(),
                scaled.ranges().rows(),
                space.width(),
                move.sparse());

    skips = intake.skips(raw.ranges().rows() - points.rows());
    intake.check(skips, options);
    warnings.addAll(skips.warnings());
    if (fit != null) {
      fitter.requireWeight(scaled.ranges());
      warnings.addAll(Advice.on(space, fit.profile(), rowsRead(), options));
      profile = move.changesNothing(move.sparse()) ? fit.profile() : null;
    }
  }

  public Intake intake() {
    return intake;
  }

  public Skips skips() {
    return skips;
  }

  /** The table whose rows are clustered: the input or, with {@code --transpose}, its transpose. */
  public Table table() {
    return intake.table();
  }

  public FeatureOptions options() {
    return intake.options();
  }

  public FeatureSpace space() {
    return space;
  }

  /** No block is empty. */
  public JavaRDD<Block> blocks() {
    return scaled.blocks();
  }

  /**
   * Brings every block to the driver, in the order of the input. The caller knows that they fit.
   */
  public List<Block> collectInOrder() {
    return Partitions.collect(
        scaled.inOrder()
            ? blocks()
            : batchesWithoutCells().map(Batch::block).filter(block -> block.rows() > 0));
  }

  public Points points() {
    return points;
  }

  /** The profile of the blocks, in the scaled space. The first call may take a pass. */
  public synchronized Profile profile() {
    if (profile == null) {
      profile = Profile.of(points, scaled.ranges());
    }
    return profile;
  }

  /** Reads the rows of {@link #table} again, with every column. */
  public JavaRDD<Batch> batches() {
    return intake.batches(transform, true);
  }

  /** The table that {@link #batchesWithoutCells} follows. */
  public Table read() {
    return intake.read();
  }

  /** Reads the rows of {@link #read} again, for a writer that has their cells already. */
  public JavaRDD<Batch> batchesWithoutCells() {
    return intake.batches(transform, false);
  }

  /** Whether the blocks hold the good rows in the order and the partitions of {@link #read}. */
  public boolean inOrder() {
    return scaled.inOrder();
  }

  /** The blocks, of which only larger ones are cut. */
  public JavaRDD<Block> blocksOfAtMost(int rows) {
    return blocks().flatMap(block -> ScaledBlocks.cut(block, rows).iterator());
  }

  /** What is freed with the blocks. */
  public Leases leases() {
    return intake.leases();
  }

  public long rowsRead() {
    return intake.raw().survey().rows;
  }

  public long rowsSkipped() {
    return skips.count();
  }

  /** A few skipped rows, each with its place and its reason. */
  public List<String> skippedExamples() {
    return skips.examples();
  }

  /** Those of the table too. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Every column that is no feature, with the reason. */
  public Map<String, String> leftOut() {
    return intake.raw().leftOut();
  }

  /**
   * What the cluster column calls the clusters that the blocks number from 0; noise has no name.
   */
  public List<String> clusterNames() {
    return intake.raw().layout().clusters();
  }

  @Override
  public void close() {
    intake.leases().close();
  }
}
