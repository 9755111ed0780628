package dev.covey.internal.prepare;

import dev.covey.core.BadRows;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.Scale;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.profile.Profile;
import dev.covey.core.internal.profile.Ranges;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.core.internal.space.Transform;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.columns.ColumnFinder;
import dev.covey.internal.prepare.columns.Layout;
import dev.covey.internal.prepare.columns.Plan;
import dev.covey.internal.prepare.columns.Roles;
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
import dev.covey.internal.spark.SparkPoints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A table's good rows as cached blocks in a feature space. Close it to release them. */
public final class Prepared implements AutoCloseable {
  private final Leases leases;
  private final Table table;

  /** The columns of the table that the blocks were made from. */
  private final Table read;

  private final FeatureOptions options;
  private final RawBlocks raw;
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
    // One job file often serves fitting and predicting, and new rows may lack these columns.
    ColumnFinder columns = new ColumnFinder(List.of(table.schema().fieldNames()), table.name());
    FeatureOptions present =
        options
            .withId(columns.ifPresent(options.id()))
            .withWeight(columns.ifPresent(options.weight()))
            .withLabel(columns.ifPresent(options.label()))
            .withExclude(options.exclude().stream().filter(columns::has).toList());
    return prepare(
        table,
        present,
        new Needs(space.metric(), needs.sparseFrom(), needs.ids(), needs.clusterColumn()),
        space);
  }

  /** The batches of a table for a model, lazily: nothing is cached, counted or refused. */
  public static JavaRDD<Batch> batches(
      Table table, FeatureOptions options, Needs needs, FeatureSpace space) {
    Roles roles = Roles.of(table, options, needs, space.features().columns());
    Layout layout = Layout.of(space.features());
    Plan plan =
        new Plan(
            table.schema(),
            roles,
            table.numberRules(),
            needs,
            layout,
            imputes(options, space.metric(), space),
            space.isUnscaled());
    Transform move = new Transform(space, layout.staysSparse(needs) && space.keepsZeros());
    JavaRDD<SourceRow> rows = table.rows();
    Leases untilGarbage = new Leases();
    return rows.mapPartitions(
        new Batching(untilGarbage.broadcast(rows, plan), untilGarbage.broadcast(rows, move), true));
  }

  private static Prepared prepare(
      Table table, FeatureOptions options, Needs needs, @Nullable FeatureSpace model) {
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
    this.leases = leases;
    this.table = table;
    Metric metric = needs.metric();
    options = metric == Metric.PRECOMPUTED ? SquareTable.withRowNames(table, given) : given;
    FeatureSpace learned =
        model != null ? null : SpaceFitter.learned(options, table.spark().hadoop());
    Plan plan = plan(table, options, needs, model, learned);
    read = table.narrowedTo(plan.roles().columns());
    raw = RawBlocks.read(read, plan.reading(read.schema()), leases);
    raw.check(table.name());
    new Skips(raw.survey(), table, 0, metric).check(options, metric, raw.plan().imputes());
    warnings.addAll(table.warnings());
    warnings.addAll(raw.verdict().warnings);

    SpaceFitter.Fit fit = null;
    if (model == null) {
      requireWeight(raw.ranges(), options);
      fit = SpaceFitter.fit(raw, options, needs, learned, leases);
    }
    space = fit == null ? Objects.requireNonNull(model) : fit.space();
    Transform move = new Transform(space, raw.layout().staysSparse(needs) && space.keepsZeros());
    transform = leases.broadcast(raw.pieces(), move);
    scaled = ScaledBlocks.of(raw, transform, options.partitions(), leases);
    points =
        fit != null && scaled.blocks().equals(raw.blocks())
            ? fit.points()
            : SparkPoints.of(
                table.spark(),
                scaled.blocks(),
                scaled.ranges().rows(),
                space.dimension(),
                move.sparse());
    skips = new Skips(raw.survey(), table, raw.ranges().rows() - points.rows(), metric);
    skips.check(options, metric, raw.plan().imputes());
    warnings.addAll(skips.warnings());
    if (fit != null) {
      requireWeight(scaled.ranges(), options);
      warnings.addAll(Advice.on(space, fit.profile(), rowsRead(), options));
      profile = move.changesNothing(move.sparse()) ? fit.profile() : null;
    }
  }

  private static Plan plan(
      Table table,
      FeatureOptions options,
      Needs needs,
      @Nullable FeatureSpace model,
      @Nullable FeatureSpace learned) {
    boolean imputes = imputes(options, needs.metric(), model);
    FeatureSpace fixed = model != null ? model : learned;
    boolean unscaled =
        fixed != null
            ? fixed.isUnscaled()
            : options.scale() == Scale.NONE && options.featureWeights().isEmpty();
    Roles roles =
        Roles.of(table, options, needs, fixed == null ? null : fixed.features().columns());
    return new Plan(table.schema(), roles, table.numberRules(), needs, null, imputes, unscaled);
  }

  private static boolean imputes(
      FeatureOptions options, Metric metric, @Nullable FeatureSpace model) {
    boolean imputes =
        metric != Metric.PRECOMPUTED
            && (options.badRows() == BadRows.IMPUTE
                || (options.badRows() == null && model != null && model.imputation().used()));
    if (imputes && model != null && model.imputation().values().length == 0) {
      throw new InvalidInputException(
          "This model kept no values to impute from. Fit it with --bad-rows impute, or predict with --bad-rows skip.");
    }
    return imputes;
  }

  private static void requireWeight(Ranges ranges, FeatureOptions options) {
    if (ranges.totalWeight() == 0) {
      throw new InvalidInputException(
          "Every usable row has the weight 0 in "
              + Phrases.quote(String.valueOf(options.weight()))
              + ". Give --weight a column with weights above 0.");
    }
  }

  /** The table whose rows are clustered: the input or, with {@code --transpose}, its transpose. */
  public Table table() {
    return table;
  }

  public FeatureOptions options() {
    return options;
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
    return scaled.inOrder()
        ? blocks().collect()
        : batchesWithoutCells().map(Batch::block).filter(block -> block.rows() > 0).collect();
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
    return batchesOf(table, true);
  }

  /** The table that {@link #batchesWithoutCells} follows. */
  public Table read() {
    return read;
  }

  /** Reads the rows of {@link #read} again, for a writer that has their cells already. */
  public JavaRDD<Batch> batchesWithoutCells() {
    return batchesOf(read, false);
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
    return leases;
  }

  private JavaRDD<Batch> batchesOf(Table columns, boolean withCells) {
    Plan plan = raw.plan().reading(columns.schema());
    return columns
        .rows()
        .mapPartitions(new Batching(leases.broadcast(raw.pieces(), plan), transform, withCells));
  }

  /** The kernels that the executors run, as seen by the tasks that read the rows. */
  public Set<String> kernels() {
    return Collections.unmodifiableSet(raw.survey().kernels);
  }

  public long rowsRead() {
    return raw.survey().rows;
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
    return raw.leftOut();
  }

  /**
   * What the cluster column calls the clusters that the blocks number from 0; noise has no name.
   */
  public List<String> clusterNames() {
    return raw.layout().clusters();
  }

  @Override
  public void close() {
    leases.close();
  }
}
