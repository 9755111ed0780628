package dev.covey.internal.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Secrets;
import dev.covey.internal.support.Version;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The content of summary.json, filled in as the run goes. */
public final class Summary {
  private final ObjectNode root = Json.object();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Progress progress;

  Summary(String command, Progress progress) {
    this.progress = progress;
    root.put("command", command);
  }

  /** Sets a key, or with a dot in it such as "rows.sampled", a key within a section. */
  public Summary put(String key, Object value) {
    int dot = key.indexOf('.');
    ObjectNode section = root;
    if (dot >= 0) {
      String name = key.substring(0, dot);
      section = root.has(name) ? (ObjectNode) root.get(name) : root.putObject(name);
    }
    section.set(key.substring(dot + 1), Json.of(value));
    return this;
  }

  /** A missing node if the key has not been set. */
  public JsonNode get(String key) {
    return root.at("/" + key.replace('.', '/'));
  }

  /** Records a warning, and shows it at once. */
  public void warn(String warning) {
    String safe = Secrets.redact(warning);
    if (warnings.add(safe)) {
      progress.warn(safe);
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void addSeconds(String phase, double spent) {
    seconds.merge(phase, spent, Double::sum);
  }

  public ObjectNode toJson() {
    ObjectNode document = Json.object().setAll(root);
    document.set("warnings", Json.of(warnings));
    ObjectNode times = document.putObject("seconds");
    seconds.forEach((phase, spent) -> times.put(phase, Math.round(spent * 1000) / 1000.0));
    return document.put("coveyVersion", Version.CURRENT);
  }
}
