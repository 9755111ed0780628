package dev.covey.spark.ml;

import dev.covey.core.BadRows;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Scale;
import dev.covey.internal.io.table.Columns;
import dev.covey.spark.ClusteringModel;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What the stage of every method shares. As in MLlib, it reads the column "features" and adds
 * "prediction"; {@link #setInputCols} reads plain columns in its place. Other parameters take the
 * values of the command line's options.
 *
 * @param <E> the stage itself, which setters return
 */
public abstract class ClusteringEstimator<E extends ClusteringEstimator<E>>
    extends Estimator<ClusteringStageModel> implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Method method;
  private final Param<String> featuresCol;
  private final StringArrayParam inputCols;
  private final Param<String> predictionCol;
  private final Param<String> weightCol;
  private final Param<String> idCol;
  private final Param<String> scale;
  private final Param<String> badRows;
  private final Param<String> learnedMetric;
  private final LongParam seed;

  ClusteringEstimator(String uid, Method method) {
    this.uid = uid;
    this.method = method;
    featuresCol = new Param<>(uid, "featuresCol", "the Vector or array column of features");
    setDefault(featuresCol, "features");
    inputCols =
        new StringArrayParam(this, "inputCols", "columns to use in the place of featuresCol");
    setDefault(inputCols, new String[0]);
    predictionCol = new Param<>(uid, "predictionCol", "the stem of the added columns");
    setDefault(predictionCol, ClusteringStageModel.PREDICTION);
    weightCol = new Param<>(uid, "weightCol", "the column of row weights, if any");
    setDefault(weightCol, "");
    idCol = new Param<>(uid, "idCol", "the column that names a row, if any");
    setDefault(idCol, "");
    scale = new Param<>(uid, "scale", "none, standard, minmax or robust");
    setDefault(scale, Scale.NONE.toString());
    badRows = new Param<>(uid, "badRows", "skip, fail or impute, while fitting");
    setDefault(badRows, BadRows.SKIP.toString());
    learnedMetric = new Param<>(uid, "learnedMetric", "the directory of a learned metric, if any");
    setDefault(learnedMetric, "");
    seed = new LongParam(uid, "seed", "the seed of all random choices");
    setDefault(seed, 1L);
  }

  public final Param<String> featuresCol() {
    return featuresCol;
  }

  public final String getFeaturesCol() {
    return getOrDefault(featuresCol);
  }

  public final E setFeaturesCol(String value) {
    return with(featuresCol, value);
  }

  public final StringArrayParam inputCols() {
    return inputCols;
  }

  public final String[] getInputCols() {
    return getOrDefault(inputCols);
  }

  public final E setInputCols(String... value) {
    return with(inputCols, value);
  }

  public final Param<String> predictionCol() {
    return predictionCol;
  }

  public final String getPredictionCol() {
    return getOrDefault(predictionCol);
  }

  public final E setPredictionCol(String value) {
    return with(predictionCol, value);
  }

  public final Param<String> weightCol() {
    return weightCol;
  }

  public final String getWeightCol() {
    return getOrDefault(weightCol);
  }

  public final E setWeightCol(String value) {
    return with(weightCol, value);
  }

  public final Param<String> idCol() {
    return idCol;
  }

  public final String getIdCol() {
    return getOrDefault(idCol);
  }

  public final E setIdCol(String value) {
    return with(idCol, value);
  }

  public final Param<String> scale() {
    return scale;
  }

  public final String getScale() {
    return getOrDefault(scale);
  }

  public final E setScale(String value) {
    return with(scale, value);
  }

  public final Param<String> badRows() {
    return badRows;
  }

  public final String getBadRows() {
    return getOrDefault(badRows);
  }

  public final E setBadRows(String value) {
    return with(badRows, value);
  }

  public final Param<String> learnedMetric() {
    return learnedMetric;
  }

  public final String getLearnedMetric() {
    return getOrDefault(learnedMetric);
  }

  public final E setLearnedMetric(String value) {
    return with(learnedMetric, value);
  }

  public final LongParam seed() {
    return seed;
  }

  public final long getSeed() {
    return (long) getOrDefault(seed);
  }

  public final E setSeed(long value) {
    return with(seed, value);
  }

  /** Checks the parameters, and returns the fit that they describe. */
  abstract BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter();

  @Override
  public final String uid() {
    return uid;
  }

  @Override
  public final ClusteringStageModel fit(Dataset<?> rows) {
    transformSchema(rows.schema());
    ClusteringModel model = fitter().apply(rows.toDF(), features());
    return new ClusteringStageModel(uid, model)
        .setPredictionCol(getPredictionCol())
        .setParent(this);
  }

  /** Also checks the parameters, so that a pipeline fails before its first stage has run. */
  @Override
  public final StructType transformSchema(StructType schema) {
    fitter();
    for (String column : features().features()) {
      if (Arrays.stream(schema.fieldNames())
          .map(Columns::key)
          .noneMatch(Columns.key(column)::equals)) {
        throw new InvalidInputException(
            "There is no column '"
                + column
                + "' among "
                + String.join(", ", schema.fieldNames())
                + ". Call setFeaturesCol or setInputCols.");
      }
    }
    return method.extend(schema, getPredictionCol());
  }

  @Override
  public final E copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private FeatureOptions features() {
    return FeatureOptions.of(
            getInputCols().length > 0 ? getInputCols() : new String[] {getFeaturesCol()})
        .withWeight(ifGiven(weightCol))
        .withId(ifGiven(idCol))
        .withLearnedMetric(ifGiven(learnedMetric))
        .withScale(choice(scale, Scale.class))
        .withBadRows(choice(badRows, BadRows.class));
  }

  private @Nullable String ifGiven(Param<String> param) {
    return getOrDefault(param).isEmpty() ? null : getOrDefault(param);
  }

  /** The constant that has the parameter's value as its name on the command line. */
  final <C extends Enum<C>> C choice(Param<String> param, Class<C> type) {
    String word = getOrDefault(param);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.toString().equalsIgnoreCase(word.replace("k-means", "kmeans")))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    param.name()
                        + " cannot be '"
                        + word
                        + "'. Use one of "
                        + Arrays.toString(type.getEnumConstants())
                        + "."));
  }

  @SuppressWarnings("unchecked")
  final <T> E with(Param<T> param, T value) {
    set(param, value);
    return (E) this;
  }
}
