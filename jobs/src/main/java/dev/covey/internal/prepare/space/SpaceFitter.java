package dev.covey.internal.prepare.space;

import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.Scale;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.profile.Profile;
import dev.covey.core.internal.profile.TypicalValues;
import dev.covey.core.internal.space.FeatureColumn;
import dev.covey.core.internal.space.FeatureNames;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.core.internal.space.FeatureSpace.Imputation;
import dev.covey.core.internal.space.Scaling;
import dev.covey.core.internal.space.Transform;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.prepare.columns.ColumnFinder;
import dev.covey.internal.prepare.pack.RawBlocks;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Works out a feature space from the rows as they were read. */
public final class SpaceFitter {
  /** With more features than this, a model keeps their means only if it imputed. */
  private static final int MOST_SPARE_MEANS = 10_000;

  /** The space, and the imputed rows in the input's units with their profile. */
  public record Fit(FeatureSpace space, Points points, Profile profile) {}

  private SpaceFitter() {}

  /** Refuses options that make no sense together, before anything is read. */
  public static void check(FeatureOptions options, Metric metric) {
    boolean fixedUnits = metric == Metric.HAVERSINE || metric == Metric.PRECOMPUTED;
    String changer =
        options.learnedMetric() != null
            ? "--learned-metric"
            : options.scale() != Scale.NONE ? "--scale" : "--feature-weights";
    boolean changes =
        options.learnedMetric() != null
            || options.scale() != Scale.NONE
            || !options.featureWeights().isEmpty();
    if ((fixedUnits && changes) || (metric == Metric.GOWER && options.learnedMetric() != null)) {
      throw new InvalidInputException(
          "--metric " + metric + " takes the values as they are. Leave out " + changer + ".");
    }
  }

  /** The learned space, if the options name one. */
  public static @Nullable FeatureSpace learned(
      FeatureOptions options, Configuration configuration) {
    String directory = options.learnedMetric();
    if (directory == null) {
      return null;
    }
    FeatureSpace space = LearnedMetricFile.read(directory, configuration);
    Set<String> asked = Set.copyOf(options.features().stream().map(Columns::key).toList());
    boolean sameFeatures =
        asked.isEmpty()
            || asked.equals(Set.copyOf(space.columnNames().stream().map(Columns::key).toList()));
    if (!sameFeatures
        || !options.featureWeights().isEmpty()
        || (options.scale() != Scale.NONE && options.scale() != space.scale())) {
      throw new InvalidInputException(
          Phrases.format(
              "The metric in %s brings its own features (%s) and scaling (%s). Leave out"
                  + " --features, --scale and --feature-weights, or give them to learn-metric.",
              directory, Phrases.names(space.columnNames()), space.scale()));
    }
    return space;
  }

  public static Fit fit(
      RawBlocks raw,
      FeatureOptions options,
      Needs needs,
      @Nullable FeatureSpace learned,
      Leases leases) {
    FeatureNames names = new FeatureNames(raw.layout().columns());
    Metric metric = needs.metric();
    if (metric == Metric.HAVERSINE && names.size() != 2) {
      throw new InvalidInputException(
          "--metric haversine needs two features, latitude then longitude, and found "
              + Phrases.names(names)
              + ". Name them with --features.");
    }
    double[] weights = weights(options.featureWeights(), names);
    int[] levels = names.levels();
    Points points = raw.points(raw.blocks());
    boolean gaps = !raw.survey().imputedIn.isEmpty();
    double[] fills =
        gaps || Arrays.stream(levels).anyMatch(count -> count > 0)
            ? typical(points, raw, names)
            : null;
    if (gaps) {
      Broadcast<Envelope<double[]>> shared =
          leases.broadcast(raw.pieces(), Objects.requireNonNull(fills));
      points = raw.points(raw.blocks().map(block -> Transform.impute(block, shared.value().get())));
    }
    // What is filled in lies within the ranges of what was there.
    Profile profile = Profile.of(points, raw.ranges());
    boolean imputes = raw.plan().imputes();
    if (fills == null) {
      fills = imputes || names.size() <= MOST_SPARE_MEANS ? profile.means() : new double[0];
    }
    Imputation imputation = new Imputation(fills, imputes);
    if (learned != null) {
      return new Fit(
          new FeatureSpace(
              metric, names, imputation, learned.scaling(), learned.weights(), learned.map()),
          points,
          profile);
    }
    Scaling scaling = Scaling.suiting(metric, options.scale(), points, profile, levels);
    if (raw.layout().staysSparse(needs)
        && metric != Metric.COSINE
        && metric != Metric.CORRELATION) {
      scaling = scaling.uncentred();
    }
    return new Fit(
        new FeatureSpace(metric, names, imputation, scaling, weights, null), points, profile);
  }

  private static double[] typical(Points points, RawBlocks raw, FeatureNames names) {
    double[] typical = TypicalValues.of(points, raw.ranges(), names.levels());
    for (int feature = 0; feature < typical.length; feature++) {
      if (Double.isNaN(typical[feature])) {
        throw new InvalidInputException(
            "No usable row has a value for "
                + Phrases.quote(names.get(feature))
                + ", so there is nothing to impute from. Leave it out with --exclude.");
      }
    }
    return typical;
  }

  /** A weight may name a whole column, or one element of a vector. */
  private static double[] weights(Map<String, Double> given, FeatureNames names) {
    if (given.isEmpty()) {
      return new double[0];
    }
    double[] weights = new double[names.size()];
    Arrays.fill(weights, 1);
    ColumnFinder columns =
        new ColumnFinder(
            names.columns().stream().map(FeatureColumn::name).toList(), "the features");
    // The names are sorted, so a column comes before its elements.
    given.forEach(
        (name, weight) -> {
          int element = columns.has(name) ? -1 : names.indexOf(name.strip());
          if (element >= 0) {
            weights[element] = weight;
          } else {
            int column = columns.find(name, "--feature-weights");
            Arrays.fill(weights, names.start(column), names.start(column + 1), weight);
          }
        });
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw new InvalidInputException(
          "--feature-weights gives every feature the weight 0. Give at least one a weight above 0.");
    }
    return weights;
  }
}
