package dev.covey.internal.prepare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The file that {@code learn-metric} leaves for {@code --learned-metric}. It holds the whole
 * feature space, since the map means nothing under another scaling.
 */
public final class LearnedMetric {
  private static final String FILE = "metric.json";
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private LearnedMetric() {}

  /** Saves the square {@code map}, which applies to rows that are already in {@code space}. */
  public static void write(
      FeatureSpace space, double[][] map, Path modelDirectory, Configuration configuration)
      throws IOException {
    LinearMap earlier = space.map();
    LinearMap whole = earlier == null ? new LinearMap(map) : new LinearMap(map).after(earlier);
    ObjectNode document = JSON.createObjectNode().put("formatVersion", FORMAT_VERSION);
    document.setAll(
        new FeatureSpace(
                space.metric(),
                space.features(),
                space.imputation(),
                space.scaling(),
                space.weights(),
                whole)
            .toJson());
    Path file = new Path(modelDirectory, FILE);
    try (OutputStream out = file.getFileSystem(configuration).create(file, true)) {
      JSON.writerWithDefaultPrettyPrinter().writeValue(out, document);
    }
  }

  /** Reads from a run's output directory or its {@code model/}. */
  static FeatureSpace read(String directory, Configuration configuration) {
    String advice = " Give --learned-metric the output directory of covey learn-metric.";
    JsonNode document = null;
    try {
      FileSystem system = new Path(directory).getFileSystem(configuration);
      for (Path file : List.of(new Path(directory, FILE), new Path(directory, "model/" + FILE))) {
        if (system.exists(file)) {
          try (InputStream in = system.open(file)) {
            document = JSON.readTree(in);
          }
        }
      }
    } catch (IOException | IllegalArgumentException problem) {
      throw new InvalidInputException(
          "Cannot read " + FILE + " in " + directory + "." + advice, problem);
    }
    if (document == null) {
      throw new InvalidInputException(directory + " holds no learned metric." + advice);
    }
    if (document.path("formatVersion").asInt() != FORMAT_VERSION) {
      throw new InvalidInputException(
          "The learned metric in "
              + directory
              + " has formatVersion "
              + document.path("formatVersion")
              + ", and this Covey reads "
              + FORMAT_VERSION
              + ". Upgrade Covey, or learn the metric again.");
    }
    return FeatureSpace.fromJson(document);
  }
}
