package dev.covey.internal.image;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.NiftiHeader;
import dev.covey.internal.job.Summary;
import dev.covey.internal.report.Card;
import dev.covey.internal.report.Chart;
import dev.covey.internal.report.Page;
import dev.covey.internal.report.Palette;
import dev.covey.internal.report.Text;
import dev.covey.internal.support.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The classes of a segmented image, for the summary and the report.
 *
 * @param centers by rising intensity, so those of class c are at c - 1
 * @param sizes in pixels, likewise
 */
record Classes(Image source, int[] labels, List<double[]> centers, long[] sizes) {
  private static final int MOST_SHOWN = 256;
  private static final int MOST_CHANNELS_SHOWN = 6;
  private static final int BINS = 64;

  static int argb(int label) {
    return label == Segmentation.MASKED ? 0xff000000 : Palette.argb(label - 1);
  }

  String headline() {
    return Phrases.count(sizes.length, "class")
        + " in "
        + Phrases.count(Arrays.stream(sizes).sum(), unit());
  }

  void describe(Summary summary) {
    double[] volumes = Arrays.stream(sizes).mapToDouble(size -> size * voxelVolume()).toArray();
    ArrayNode classes = Json.object().arrayNode();
    for (int at = 0; at < sizes.length; at++) {
      classes
          .addObject()
          .put("class", at + 1)
          .put("size", sizes[at])
          .put("volume", volumes[at])
          .put("intensity", intensity(at));
    }
    summary
        .put("k", sizes.length)
        .put("features", source.channelNames())
        .put("sizes", sizes)
        .put("volumes", volumes)
        .put("volumeUnit", source.nifti() == null ? unit() : "mm3")
        .put("classes", classes)
        .put("shape", source.shape().sides());
  }

  void show(Page page) {
    long total = Arrays.stream(sizes).sum();
    page.figure("Size", source.shape().describe());
    page.figure("Masked", Phrases.count(labels.length - total, unit()));
    if (source.nifti() != null) {
      page.figure("Segmented volume", volume(total));
    }
    Previews.add(page, "Source", source, Previews.colours(source));
    int[] colours = IntStream.rangeClosed(0, sizes.length).map(Classes::argb).toArray();
    Previews.add(page, "Classes", source, pixel -> colours[labels[pixel]]);

    int shown = Math.min(sizes.length, MOST_SHOWN);
    double largest = (double) Arrays.stream(sizes).max().orElseThrow();
    List<Card> cards = new ArrayList<>();
    for (int at = 0; at < shown; at++) {
      double[] center = centers.get(at);
      List<String> names = source.channelNames();
      String centre =
          IntStream.range(0, Math.min(center.length, MOST_CHANNELS_SHOWN))
              .mapToObj(channel -> names.get(channel) + " " + Text.number(center[channel]))
              .collect(Collectors.joining(" · ", "Centre: ", ""));
      String sentence =
          (sizes.length == 1
                  ? "The only class"
                  : at == 0
                      ? "The darkest class"
                      : at == sizes.length - 1
                          ? "The brightest class"
                          : "Brighter than class " + at)
              + (source.nifti() == null ? "." : ", with a volume of " + volume(sizes[at]) + ".");
      cards.add(
          new Card(
              at,
              "Class " + (at + 1),
              Text.number((double) sizes[at]),
              Text.percent((double) sizes[at] / total),
              Math.round(100 * sizes[at] / largest),
              sentence,
              centre,
              List.of()));
    }
    page.cards(
        shown < sizes.length ? "The " + shown + " darkest classes. summary.json has them all." : "",
        cards);
    page.chart(histogram(shown));
  }

  private Chart histogram(int shown) {
    var range = segmented().mapToDouble(this::pixelIntensity).summaryStatistics();
    double span = range.getMax() - range.getMin();
    // Bins that hold unequal numbers of whole values would look like a comb.
    boolean whole = segmented().allMatch(pixel -> source.sample(pixel, 0) % 1 == 0);
    double width = whole ? Math.floor(span / BINS) + 1 : span > 0 ? span / BINS * (1 + 1e-9) : 1;
    int bins = (int) (span / width) + 1;
    double[][] counts = new double[shown][bins];
    segmented()
        .filter(pixel -> labels[pixel] <= shown)
        .forEach(
            pixel ->
                counts[labels[pixel] - 1][
                    (int) ((pixelIntensity(pixel) - range.getMin()) / width)]++);
    Chart chart =
        Chart.bars(
            "histogram",
            "Intensities",
            "How the classes divide the histogram."
                + (source.colourChannels() > 1 ? " Intensity is the mean of the channels." : ""),
            "intensity from",
            unit() + "s",
            IntStream.range(0, bins)
                .mapToObj(bin -> Text.number(range.getMin() + bin * width))
                .toList());
    for (int at = 0; at < shown; at++) {
      chart.stack("Class " + (at + 1), at, counts[at]);
    }
    return chart;
  }

  private IntStream segmented() {
    return IntStream.range(0, labels.length).filter(pixel -> labels[pixel] != Segmentation.MASKED);
  }

  private double pixelIntensity(int pixel) {
    double sum = 0;
    for (int channel = 0; channel < source.colourChannels(); channel++) {
      sum += source.sample(pixel, channel);
    }
    return sum / source.colourChannels();
  }

  private double intensity(int at) {
    return Arrays.stream(centers.get(at)).average().orElseThrow();
  }

  private String unit() {
    return source.shape().depth() > 1 || source.nifti() != null ? "voxel" : "pixel";
  }

  private double voxelVolume() {
    NiftiHeader geometry = source.nifti();
    return geometry == null ? 1 : geometry.spacing(0) * geometry.spacing(1) * geometry.spacing(2);
  }

  private String volume(long voxels) {
    double cubicMillimetres = voxels * voxelVolume();
    return cubicMillimetres >= 1000
        ? Text.number(cubicMillimetres / 1000) + " ml"
        : Text.number(cubicMillimetres) + " mm³";
  }
}
