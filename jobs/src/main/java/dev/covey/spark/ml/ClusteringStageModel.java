package dev.covey.spark.ml;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.spark.ClusteringModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * A fitted model of any method, as a stage of a Spark ML pipeline. It is stored as Spark's metadata
 * beside Covey's own model directory, which {@code predict --model} reads too.
 */
public final class ClusteringStageModel extends Model<ClusteringStageModel> implements MLWritable {
  static final String PREDICTION = "prediction";
  private static final long serialVersionUID = 1L;
  private static final String MODEL = "model";

  private final String uid;
  private final Param<String> predictionCol;

  /** Used only on the driver. What the executors need of it is broadcast. */
  private final transient ClusteringModel model;

  ClusteringStageModel(String uid, ClusteringModel model) {
    this.uid = uid;
    this.model = model;
    predictionCol = new Param<>(uid, "predictionCol", "the stem of the added columns");
    setDefault(predictionCol, PREDICTION);
  }

  /** A stage for a model that was fitted elsewhere, such as on the command line. */
  public static ClusteringStageModel of(ClusteringModel model) {
    return new ClusteringStageModel(Stages.newUid(Stages.method(model.method())), model);
  }

  public static MLReader<ClusteringStageModel> read() {
    return new MLReader<>() {
      @Override
      public ClusteringStageModel load(String path) {
        try {
          JsonNode metadata =
              Json.parse(
                  sparkSession()
                      .read()
                      .textFile(new Path(path, "metadata").toString())
                      .first()
                      .getBytes(StandardCharsets.UTF_8));
          ClusteringModel model =
              ClusteringModel.load(sparkSession(), new Path(path, MODEL).toString());
          return new ClusteringStageModel(metadata.required("uid").asText(), model)
              .setPredictionCol(metadata.at("/paramMap/predictionCol").asText(PREDICTION));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  @Override
  public MLWriter write() {
    return new DefaultParamsWriter(this) {
      @Override
      public void saveImpl(String path) {
        super.saveImpl(path);
        model.save(sparkSession(), new Path(path, MODEL).toString());
      }
    };
  }

  public ClusteringModel model() {
    return model;
  }

  /** The model as its method's class, such as {@code model(KMeansModel.class).centers()}. */
  public <M extends ClusteringModel> M model(Class<M> type) {
    return type.cast(model);
  }

  public Param<String> predictionCol() {
    return predictionCol;
  }

  public String getPredictionCol() {
    return getOrDefault(predictionCol);
  }

  public ClusteringStageModel setPredictionCol(String value) {
    set(predictionCol, value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    return model.transform(rows.toDF(), getPredictionCol());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Stages.extend(schema, Stages.method(model.method()), getPredictionCol());
  }

  @Override
  public ClusteringStageModel copy(ParamMap extra) {
    return copyValues(new ClusteringStageModel(uid, model), extra).setParent(parent());
  }
}
