package dev.covey.internal.prepare.pack;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.space.FeatureColumn;
import dev.covey.core.internal.space.Transform;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.NumberReader;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.prepare.columns.Layout;
import dev.covey.internal.prepare.columns.Layout.Slot;
import dev.covey.internal.prepare.columns.Plan;
import dev.covey.internal.prepare.columns.Roles.Candidate;
import dev.covey.internal.prepare.columns.RowCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Packs rows into blocks by a layout, says why it will not pack a bad one, and surveys them all.
 */
final class Packer {
  private static final double LARGEST = LocalPoints.LARGEST_VALUE;

  private final Plan plan;
  private final Layout layout;
  private final RowCounts survey;
  private final Cells[] featureCells;
  private final Slot[] slots;
  private final List<Map<String, Integer>> codes = new ArrayList<>();
  private final Cells[] otherCells;
  private final @Nullable Cells weights;
  private final RowBuffer buffer;
  private final TagBuffer tags;

  /** Whether a row is good as soon as its features are, and those are all typed numbers. */
  private final boolean onlyNumbers;

  // The first thing wrong with the row being packed.
  private @Nullable String fault;
  private String faultyColumn = "";
  private final List<String> imputed = new ArrayList<>();

  private SkippedKeys skipped = new SkippedKeys();

  Packer(Plan plan, Layout layout) {
    this.plan = plan;
    this.layout = layout;
    List<Candidate> candidates = plan.roles().candidates();
    survey = new RowCounts(candidates.size());
    NumberReader numbers = new NumberReader(plan.rules().missing());
    Map<Integer, Cells> unused = new HashMap<>();
    for (int i = 0; i < candidates.size(); i++) {
      unused.put(i, new Cells(candidates.get(i), plan, numbers, survey.tallies[i]));
    }
    slots = layout.slots().toArray(Slot[]::new);
    featureCells =
        Arrays.stream(slots).map(slot -> unused.remove(slot.candidate())).toArray(Cells[]::new);
    // Once the layout is settled, nothing more need be known of the other columns.
    otherCells = plan.layout() == null ? unused.values().toArray(Cells[]::new) : new Cells[0];
    for (Slot slot : slots) {
      Map<String, Integer> known = new HashMap<>();
      List<String> categories = slot.column().categories();
      IntStream.range(0, categories.size())
          .forEach(code -> known.putIfAbsent(Cells.category(categories.get(code)), code));
      codes.add(known);
    }
    Candidate weight = plan.roles().weight();
    weights = weight == null ? null : new Cells(weight, plan, numbers, survey.weights);
    buffer = RowBuffer.of(Math.max(1, layout.dimension()), layout.sparse());
    tags = new TagBuffer(plan, layout.clusters(), numbers, survey);
    onlyNumbers =
        slots.length > 0
            && Arrays.stream(featureCells).allMatch(Cells::holdsTypedNumbers)
            && otherCells.length == 0
            && weights == null
            && plan.roles().cluster() == null
            && plan.needs().metric() != Metric.HAVERSINE;
  }

  RowCounts survey() {
    return survey;
  }

  boolean isFull() {
    return buffer.isFull();
  }

  /** Returns the rows packed so far, of which there may be none, and starts a new block. */
  Block take() {
    return buffer.take(tags.take());
  }

  /** The keys of the rows that were skipped since the last call, if there are any. */
  Optional<SkippedKeys> takeSkipped() {
    SkippedKeys taken = skipped;
    skipped = new SkippedKeys();
    return Optional.of(taken).filter(some -> !some.byKey().isEmpty());
  }

  void reuse(double[] spare) {
    buffer.reuse(spare);
  }

  /** Packs a row and returns null, or returns why it is skipped. */
  @Nullable String add(SourceRow source) {
    InternalRow row = source.cells();
    survey.rows++;
    survey.mended += source.mended() ? 1 : 0;
    fault = source.fault();
    faultyColumn = "";
    imputed.clear();
    double weight = fault == null ? read(row) : 0;
    String reason = fault;
    if (reason != null) {
      buffer.drop();
      survey.skip(
          faultyColumn, () -> new RowCounts.Skip(source.placeOrFile(), tags.id(row), reason));
      // The key of a broken line cannot be trusted.
      if (tags.hasKeys() && source.fault() == null) {
        skipped.add(tags.key(row), new SkippedKeys.Bad(1, reason));
      }
    } else if (slots.length > 0) {
      buffer.keep();
      tags.keep(row, weight);
      for (int i = 0; i < imputed.size(); i++) {
        survey.imputedIn.merge(imputed.get(i), 1L, Long::sum);
      }
    }
    return reason;
  }

  /**
   * Packs as many of these rows as there is room for, a column at a time, and returns how many. It
   * packs none unless all are good, and leaves it to {@link #add} to find out which is not.
   */
  int addIfClean(ColumnarBatch batch, int from, int to) {
    if (!onlyNumbers || !(buffer instanceof RowBuffer.Dense dense)) {
      return 0;
    }
    int count = Math.min(to - from, dense.room());
    int width = layout.dimension();
    double[] values = dense.open();
    boolean clean = true;
    for (int i = 0, at = dense.start();
        clean && i < slots.length;
        at += slots[i++].column().width()) {
      clean = featureCells[i].copyRows(batch, from, count, slots[i].column(), values, at, width);
    }
    int end = dense.start() + count * width;
    if (!clean
        || !usable(values, dense.start(), end)
        || !directed(values, dense.start(), end, width)) {
      Arrays.fill(values, dense.start(), end, 0);
      return 0;
    }
    for (int i = 0; i < slots.length; i++) {
      featureCells[i].countCopied(slots[i].column(), count);
    }
    dense.keepRows(count);
    tags.keep(batch, from, count);
    survey.rows += count;
    survey.tallied += count;
    return count;
  }

  private static boolean usable(double[] values, int from, int to) {
    for (int at = from; at < to; at++) {
      if (!(Math.abs(values[at]) <= LARGEST)) {
        return false;
      }
    }
    return true;
  }

  /** Whether each of these rows has a direction, or the metric needs none. */
  private boolean directed(double[] values, int from, int to, int width) {
    Metric metric = plan.needs().metric();
    boolean angular = metric == Metric.COSINE || metric == Metric.CORRELATION;
    for (int start = from; angular && start < to; start += width) {
      double level = metric == Metric.COSINE ? 0 : values[start];
      int at = start;
      while (values[at] == level) {
        if (++at == start + width) {
          return false;
        }
      }
    }
    return true;
  }

  /** Reads every cell, even after a fault, so that the tallies are whole. Returns the weight. */
  private double read(InternalRow row) {
    survey.tallied++;
    if (tags.lacksCluster(row)) {
      reject(Objects.requireNonNull(plan.roles().cluster()), "is missing");
    }
    int feature = 0;
    for (int i = 0; i < slots.length; i++) {
      Cells cells = featureCells[i];
      FeatureColumn column = slots[i].column();
      if (column.isVector()) {
        putVector(cells, column, row, feature);
      } else if (column.isCategory()) {
        putCategory(cells, codes.get(i), row, feature);
      } else {
        double value = cells.number(row, slots[i].decimalComma());
        if (!(Math.abs(value) <= LARGEST)) {
          value = unusable(column.name(), column.name(), cells.complaint(row, value));
        }
        buffer.put(feature, value);
      }
      feature += column.width();
    }
    for (Cells cells : otherCells) {
      cells.survey(row);
    }
    if (fault == null && feature > 0) {
      checkForMetric(feature);
    }
    return weights == null ? 1 : weight(weights, row);
  }

  private void putCategory(Cells cells, Map<String, Integer> known, InternalRow row, int feature) {
    if (plan.layout() == null) {
      cells.survey(row);
    }
    String word = cells.word(row);
    String name = cells.candidate().name();
    if (word != null && !known.containsKey(word)) {
      survey.unseenIn.merge(name, 1L, Long::sum);
      survey.unseenExamples.merge(name, word, BinaryOperator.minBy(Comparator.naturalOrder()));
    }
    buffer.put(
        feature, word == null ? unusable(name, name, "is missing") : known.getOrDefault(word, -1));
  }

  private void putVector(Cells cells, FeatureColumn column, InternalRow row, int start) {
    Sequence sequence = cells.sequence(row);
    StructField field = cells.candidate().field();
    boolean openEnded = Columns.isOpenEnded(field);
    if (sequence == null) {
      reject(
          column.name(),
          cells.candidate().shape().sequence() ? "is missing" : "is not a list of numbers");
      return;
    }
    if (sequence.length() != column.length() && !openEnded) {
      reject(column.name(), "has the length " + sequence.length() + ", not " + column.length());
      return;
    }
    ArrayData values = sequence.values();
    int stored = values.numElements();
    int[] indices = sequence.indices();
    int shift = openEnded ? Columns.firstIndex(field) - column.firstIndex() : 0;
    if (indices != null && indices.length != stored) {
      reject(
          column.name(),
          "has " + indices.length + " indices for " + Phrases.count(stored, "value"));
      return;
    }
    double[] clean =
        indices == null && stored == column.length() ? cells.cleanElements(values) : null;
    if (clean != null) {
      buffer.putAll(start, clean, stored);
      return;
    }
    for (int i = 0, previous = -1; i < stored; i++) {
      int element = indices == null ? i : indices[i] + shift;
      if (element <= previous || element >= column.length()) {
        reject(
            column.name(),
            "has the index %s, which is out of order or not among its %s features"
                .formatted(element + column.firstIndex(), column.length()));
        return;
      }
      double value = cells.element(values, i);
      if (!(Math.abs(value) <= LARGEST)) {
        value =
            unusable(column.name(), column.featureName(element), cells.complaint(values, i, value));
      }
      buffer.put(start + element, value);
      previous = element;
    }
  }

  private double weight(Cells cells, InternalRow row) {
    double weight = cells.number(row, layout.weightHasDecimalComma());
    if (!(weight >= 0 && weight <= LARGEST)) {
      reject(
          cells.candidate().name(),
          weight < 0
              ? "is " + weight + ", and a weight cannot be negative"
              : cells.complaint(row, weight));
    }
    return weight;
  }

  private void checkForMetric(int dimension) {
    Metric metric = plan.needs().metric();
    if (metric == Metric.HAVERSINE && dimension == 2) {
      checkDegrees(0, 90, "latitude");
      checkDegrees(1, 360, "longitude");
    } else if (plan.unscaled()
        && ((metric == Metric.COSINE && buffer.isAll(0))
            || (metric == Metric.CORRELATION && buffer.isAll(buffer.get(0))))) {
      fault = Transform.noDirection(metric);
    }
  }

  private void checkDegrees(int feature, double limit, String meaning) {
    if (Math.abs(buffer.get(feature)) > limit) {
      reject(
          slots[Math.min(feature, slots.length - 1)].column().name(),
          "is " + buffer.get(feature) + ", which is no " + meaning + " in degrees");
    }
  }

  /** Notes a value that is to be imputed or that costs the row, and returns what to store. */
  private double unusable(String column, String feature, String complaint) {
    if (plan.imputes()) {
      imputed.add(column);
    } else {
      reject(column, feature, complaint);
    }
    return Double.NaN;
  }

  private void reject(String column, String complaint) {
    reject(column, column, complaint);
  }

  private void reject(String column, String subject, String complaint) {
    if (fault == null) {
      fault = subject + " " + complaint;
      faultyColumn = column;
    }
  }
}
