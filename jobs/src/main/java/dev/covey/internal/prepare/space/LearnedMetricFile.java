package dev.covey.internal.prepare.space;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.core.internal.space.LinearMap;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import dev.covey.internal.support.Version;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * The file that {@code learn-metric} leaves for {@code --learned-metric}. It holds the whole
 * feature space, since the map means nothing under another scaling.
 */
public final class LearnedMetricFile {
  private static final String FILE = "model.json";
  private static final String METHOD = "learn-metric";
  private static final int FORMAT_VERSION = 1;

  private LearnedMetricFile() {}

  /** Saves the square {@code map}, which applies to rows that are already in {@code space}. */
  public static void write(FeatureSpace space, double[][] map, Location modelDirectory)
      throws IOException {
    LinearMap earlier = space.map();
    LinearMap whole = earlier == null ? new LinearMap(map) : new LinearMap(map).after(earlier);
    ObjectNode document =
        Json.object()
            .put("formatVersion", FORMAT_VERSION)
            .put("coveyVersion", Version.CURRENT)
            .put("method", METHOD);
    document.setAll(
        SpaceJson.write(
            new FeatureSpace(
                space.metric(),
                space.features(),
                space.imputation(),
                space.scaling(),
                space.weights(),
                whole)));
    modelDirectory.child(FILE).write(Json.print(document));
  }

  /** Reads from a run's output directory or its {@code model/}. */
  static FeatureSpace read(String directory, Configuration configuration) {
    String advice = " Give --learned-metric the output directory of covey learn-metric.";
    JsonNode document = null;
    try {
      Location given = Location.of(directory, configuration);
      for (Location file : List.of(given.child(FILE), given.child("model").child(FILE))) {
        if (file.exists()) {
          document = Json.parse(file.read());
        }
      }
    } catch (IOException problem) {
      throw new InvalidInputException(
          "Cannot read " + FILE + " in " + directory + "." + advice, problem);
    }
    if (document == null || !document.path("method").asText().equals(METHOD)) {
      throw new InvalidInputException(directory + " holds no learned metric." + advice);
    }
    if (document.path("formatVersion").asInt() != FORMAT_VERSION) {
      throw new InvalidInputException(
          Phrases.format(
              "The learned metric in %s has formatVersion %s, and this Covey reads %s."
                  + " Upgrade Covey, or learn the metric again.",
              directory, document.path("formatVersion"), FORMAT_VERSION));
    }
    return SpaceJson.read(document);
  }
}
