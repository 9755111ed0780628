package dev.covey.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.internal.support.Json;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One chart of a page.
 *
 * @param data what the script for its {@code kind} draws
 */
public record Chart(String id, String title, String caption, boolean wide, ObjectNode data) {
  private static final int MOST_CURVE_POINTS = 1000;

  static Chart of(String id, String kind, String title, String caption) {
    return new Chart(id, title, caption, false, Json.object().put("kind", kind));
  }

  /** A curve through the points, or through evenly spaced ones of them if they are many. */
  static Chart curve(Drawing.Curve curve) {
    Chart chart =
        of(curve.id(), "curve", curve.title(), curve.caption())
            .axes(curve.x().name(), curve.y().name());
    double[] xs = curve.x().values();
    double[] ys = curve.y().values();
    ArrayNode points = chart.data.putArray("points");
    for (int at : evenlySpaced(xs.length, MOST_CURVE_POINTS)) {
      if (Double.isFinite(ys[at])) {
        points.addArray().add(xs[at]).add(ys[at]);
      }
    }
    return chart;
  }

  /** Bars over these labels, to be filled by {@link #stack}. */
  public static Chart bars(
      String id, String title, String caption, String xName, String yName, List<String> labels) {
    Chart chart = of(id, "bars", title, caption).axes(xName, yName);
    labels.forEach(chart.data.putArray("labels")::add);
    return chart;
  }

  /** Adds a value to each bar, in a cluster's colour. */
  public void stack(String name, int cluster, double[] values) {
    ObjectNode stack =
        data.withArray("stacks").addObject().put("name", name).put("cluster", cluster);
    addRounded(stack.putArray("values"), values);
  }

  /** The same chart across the whole page. */
  Chart widened() {
    return new Chart(id, title, caption, true, data);
  }

  Chart axes(String xName, String yName) {
    data.put("xName", xName).put("yName", yName);
    return this;
  }

  /** Floats halve the text, and hold more than a chart can show. */
  static void addRounded(ArrayNode array, double[] values) {
    for (double value : values) {
      if (Float.isFinite((float) value)) {
        array.add((float) value);
      } else {
        array.add(value);
      }
    }
  }

  /**
   * All the indices below {@code length}, or {@code most} of them that include the first and the
   * last.
   */
  static int[] evenlySpaced(int length, int most) {
    return length <= most
        ? IntStream.range(0, length).toArray()
        : IntStream.range(0, most)
            .map(step -> (int) ((long) step * (length - 1) / (most - 1)))
            .toArray();
  }
}
