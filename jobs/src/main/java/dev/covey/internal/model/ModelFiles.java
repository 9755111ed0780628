package dev.covey.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.methods.Methods;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.prepare.space.SpaceJson;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import dev.covey.internal.support.Version;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The stored form of a model: a directory of model.json and any Parquet parts. */
public final class ModelFiles {
  public static final String MANIFEST = "model.json";

  /** Version 2 adds sparse core points and magnified features, and 3 single linkage on all rows. */
  private static final int FORMAT_VERSION = 3;

  private ModelFiles() {}

  public static void write(ModelBundle model, Spark spark, Location directory) throws IOException {
    StoredFields writer = new StoredFields(spark, directory, Json.object(), model.space());
    model.fitted().save(writer);
    ObjectNode document =
        Json.object()
            .put(
                "formatVersion",
                Math.max(model.space().isMagnified() ? 2 : 1, model.fitted().formatVersion()))
            .put("coveyVersion", Version.CURRENT)
            .put("method", model.fitted().method().name())
            .put("k", model.fitted().k());
    document.set("options", model.options());
    document.set("provenance", model.provenance());
    document.set("baseline", model.baseline());
    document.set("files", Json.of(directory.list()));
    document.setAll(SpaceJson.write(model.space()));
    document.set("model", writer.fields());
    directory.child(MANIFEST).write(Json.print(document));
  }

  /** The model directory at or below a path, if there is one. */
  public static Optional<Location> find(Location given) throws IOException {
    if (given.path().getName().equals(MANIFEST) && given.exists()) {
      return Optional.of(new Location(given.files(), given.path().getParent()));
    }
    for (Location directory : List.of(given, given.child("model"))) {
      if (directory.isDirectory() && directory.child(MANIFEST).exists()) {
        return Optional.of(directory);
      }
    }
    return Optional.empty();
  }

  /** Reads from a run's output directory or from its model directory. */
  public static ModelBundle read(Spark spark, String path) throws IOException {
    Location given = Location.of(path, spark.hadoop());
    Location directory =
        find(given)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no "
                            + MANIFEST
                            + " in "
                            + given
                            + ". Give the output directory of a finished run, or its model directory."));
    byte[] text = directory.child(MANIFEST).read();
    try {
      return parse(spark, directory, Json.parse(text));
    } catch (InvalidInputException e) {
      throw e;
    } catch (Exception e) {
      // Spark throws checked exceptions undeclared, so nothing narrower catches a broken part.
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InvalidInputException(
          "The model in %s is damaged (%s). Restore it from a copy, or fit it again."
              .formatted(directory, reason),
          e);
    }
  }

  private static ModelBundle parse(Spark spark, Location directory, JsonNode document)
      throws IOException {
    int version = document.path("formatVersion").asInt();
    if (version < 1) {
      throw new IllegalStateException("it has no formatVersion");
    }
    if (version > FORMAT_VERSION) {
      throw new InvalidInputException(
          Phrases.format(
              "The model in %s has format version %s, from a newer Covey; this one (%s)"
                  + " reads up to %s. Upgrade Covey.",
              directory, version, Version.CURRENT, FORMAT_VERSION));
    }
    String name = document.required("method").asText();
    Method<?> method =
        Methods.named(name)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        directory
                            + " holds a '"
                            + name
                            + "' model, with which this Covey cannot label rows. Give a clustering model, or upgrade Covey."));
    FeatureSpace space = SpaceJson.read(document);
    Model fitted =
        method.load(
            new StoredFields(spark, directory, (ObjectNode) document.required("model"), space));
    return new ModelBundle(
        fitted,
        space,
        document.path("options"),
        document.path("provenance"),
        document.path("baseline"));
  }

  /** Writes the files that go beside the summary. */
  public static void writeFiles(Model model, Location directory) throws IOException {
    for (Map.Entry<String, Object> file : model.files().entrySet()) {
      directory
          .child(file.getKey())
          .write(
              file.getValue() instanceof List<?> lines
                  ? lines.stream()
                      .map(line -> Json.of(line).toString())
                      .collect(Collectors.joining(",\n", "[\n", "\n]\n"))
                  : file.getValue().toString());
    }
  }
}
