package dev.covey.internal.image;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Nifti;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.report.Palette;
import dev.covey.internal.support.Location;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each pixel or voxel a class by its intensity or colour. Its neighbours play no part. */
public final class Segmentation {
  /** The class of what is masked. The others count from 1, by rising intensity. */
  static final int MASKED = 0;

  private static final int MOST_CLASSES = 0xffff;

  private Segmentation() {}

  /**
   * The pixels that {@code --mask} keeps: all without it, those that are not zero, or those not
   * zero in a file.
   */
  public static IntPredicate mask(Run run, Image source, @Nullable String option) {
    if (option == null) {
      return pixel -> true;
    }
    Image mask = option.equals("nonzero") ? source : ImageFiles.readImage(run, option);
    if (!mask.shape().sides().equals(source.shape().sides())) {
      throw new InvalidInputException(
          "--mask %s is %s, but the image is %s. Resample the mask to the image's grid."
              .formatted(option, mask.shape().describe(), source.shape().describe()));
    }
    return pixel -> {
      boolean nonzero = false;
      for (int channel = 0; channel < mask.colourChannels(); channel++) {
        nonzero |= Math.abs(mask.sample(pixel, channel)) > 0;
      }
      return nonzero && !mask.transparent(pixel);
    };
  }

  /**
   * Writes the labels as image.nii.gz for a scan or a stack, and otherwise as image.png with a
   * coloured preview.png.
   */
  public static Result segment(
      Image source, IntPredicate mask, Clusterer clusterer, Location directory) {
    clusterer.requireAtMost(MOST_CLASSES, "a label image");
    Run run = clusterer.run();
    DistinctRows rows = run.during(Run.Phase.READ, () -> read(source, mask, run.summary()));
    List<Block> blocks = rows.blocks();
    Model fitted = clusterer.fit(blocks, 0, "values");
    Block centers = fitted.centers().orElseThrow();
    List<Integer> rising =
        IntStream.range(0, fitted.k())
            .boxed()
            .sorted(
                Comparator.comparingDouble(cluster -> Arrays.stream(centers.row(cluster)).sum()))
            .toList();
    int[] classOfCluster = new int[fitted.k()];
    IntStream.range(0, fitted.k()).forEach(rank -> classOfCluster[rising.get(rank)] = rank + 1);
    int[] classOfRow =
        blocks.stream()
            .flatMapToInt(block -> Arrays.stream(fitted.labeler().clusters(block)))
            .map(cluster -> classOfCluster[cluster])
            .toArray();
    int[] labels =
        IntStream.range(0, rows.items())
            .map(rows::rowOf)
            .map(row -> row == DistinctRows.NONE ? MASKED : classOfRow[row])
            .toArray();
    write(run, source, labels, fitted.k(), directory);

    Summary summary = run.summary();
    summary
        .find(Figure.CENTERS)
        .ifPresent(
            all ->
                summary.put(
                    Figure.CENTERS, rising.stream().map(at -> all[at]).toArray(double[][]::new)));
    summary
        .find(Figure.WEIGHTS)
        .ifPresent(
            all ->
                summary.put(Figure.WEIGHTS, rising.stream().mapToDouble(at -> all[at]).toArray()));
    Classes classes =
        new Classes(
            source,
            labels,
            rising.stream().map(centers::row).toList(),
            Arrays.copyOfRange(rows.copiesByLabel(classOfRow, fitted.k() + 1), 1, fitted.k() + 1));
    classes.describe(summary);
    return new Result(classes.headline(), classes::show);
  }

  private static DistinctRows read(Image source, IntPredicate mask, Summary summary) {
    long[] unusable = {0};
    DistinctRows rows =
        new DistinctRows(
            source.shape().pixels(),
            source.colourChannels(),
            (pixel, vector) -> {
              if (source.transparent(pixel) || !mask.test(pixel)) {
                return false;
              }
              for (int channel = 0; channel < vector.length; channel++) {
                vector[channel] = source.sample(pixel, channel);
                if (!(Math.abs(vector[channel]) <= LocalPoints.LARGEST_VALUE)) {
                  unusable[0]++;
                  return false;
                }
              }
              return true;
            });
    if (rows.rows() == 0) {
      throw new InvalidInputException(
          "Every pixel is masked, transparent or not a number, so there is nothing to segment. Check --mask and the file.");
    }
    if (unusable[0] > 0) {
      summary.warn(
          "Class 0 was given to "
              + Phrases.count(unusable[0], "pixel")
              + " with a value that is NaN, infinite or too large.");
    }
    summary
        .put("rows.read", rows.items())
        .put("rows.clustered", rows.included())
        .put(Figure.ROWS_SKIPPED, unusable[0])
        .put("rows.masked", rows.items() - rows.included() - unusable[0]);
    return rows;
  }

  private static void write(Run run, Image source, int[] labels, int classes, Location directory) {
    Shape shape = source.shape();
    if (source.nifti() != null || shape.depth() > 1) {
      ImageFiles.write(
          run, directory.child("image.nii.gz"), () -> Nifti.labels(source, labels, classes));
      return;
    }
    Image grey =
        new Image(
            new Shape(shape.width(), shape.height(), 1, 1),
            pixel -> labels[pixel],
            classes <= 0xff ? 8 : 16,
            false,
            null);
    ImageFiles.write(run, directory.child("image.png"), () -> Png.of(grey));
    int[] palette =
        IntStream.rangeClosed(MASKED, Math.min(classes, Palette.size()))
            .map(Classes::argb)
            .toArray();
    ImageFiles.write(
        run,
        directory.child("preview.png"),
        () ->
            Png.indexed(
                shape.width(),
                shape.height(),
                palette,
                pixel ->
                    labels[pixel] == MASKED ? MASKED : (labels[pixel] - 1) % Palette.size() + 1));
  }
}
