package dev.covey.internal.image;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.io.Phrases;
import dev.covey.internal.job.Run;
import dev.covey.internal.support.Location;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reduces a picture to a palette of k colours. Invisible pixels share one entry of their own, and
 * opacity is a feature if some pixels are translucent.
 */
public final class Quantization {
  /**
   * Opaque pixels get this as their opacity. It is so far from the translucent ones, whatever their
   * colours, that they take opaque entries and stay opaque.
   */
  private static final int OPAQUE = 1 << 20;

  private final Image source;
  private final int colours;
  private final int dimension;

  private Quantization(Image source) {
    this.source = source;
    colours = source.colourChannels();
    boolean translucent =
        source.alpha()
            && pixels()
                .map(pixel -> source.argb(pixel) >>> 24)
                .anyMatch(alpha -> alpha > 0 && alpha < 0xff);
    dimension = colours + (translucent ? 1 : 0);
  }

  /** Writes image.png. */
  public static Result quantize(Image source, Clusterer clusterer, Location directory) {
    Fidelity.requirePicture(source);
    clusterer.requireAtMost(Png.MAX_PALETTE, "the palette of a PNG");
    return new Quantization(source).run(clusterer, directory);
  }

  private Result run(Clusterer clusterer, Location directory) {
    Run run = clusterer.run();
    DistinctRows rows =
        run.during(
            Run.Phase.READ, () -> new DistinctRows(source.shape().pixels(), dimension, this::read));
    if (rows.rows() == 0) {
      throw new InvalidInputException(
          "Every pixel of --input is transparent, so it has no colours. Check the file.");
    }
    int invisible = rows.included() < rows.items() ? 1 : 0;
    Codebook codebook = Codebook.fit(clusterer, rows, invisible, "colours");
    int[] palette =
        IntStream.range(0, codebook.size() + invisible)
            .map(entry -> entry < codebook.size() ? argb(codebook.words().row(entry)) : 0)
            .toArray();
    int bytes =
        ImageFiles.write(
            run,
            directory.child("image.png"),
            () ->
                Png.indexed(
                    source.shape().width(), source.shape().height(), palette, codebook::wordOf));

    IntUnaryOperator copy = pixel -> palette[codebook.wordOf(pixel)];
    double error =
        pixels()
            .filter(pixel -> rows.rowOf(pixel) != DistinctRows.NONE)
            .mapToDouble(pixel -> error(pixel, copy.applyAsInt(pixel)))
            .average()
            .orElseThrow();
    Fidelity fidelity = new Fidelity(source, error, bytes);
    fidelity.describe(run.summary());
    run.summary()
        .put(
            "features",
            Stream.concat(source.channelNames().stream(), Stream.of("alpha"))
                .limit(dimension)
                .toList())
        .put(
            "centers",
            Arrays.stream(palette, 0, codebook.size()).mapToObj(this::features).toList());
    String count = Phrases.count(palette.length, "colour");
    return new Result(
        Phrases.count(rows.rows() + invisible, "colour") + " reduced to " + palette.length,
        page -> {
          fidelity.show(page, count, copy);
          page.swatches(
              "The palette, from the commonest colour",
              Png.indexed(palette.length, 1, palette, entry -> entry));
        });
  }

  private IntStream pixels() {
    return IntStream.range(0, source.shape().pixels());
  }

  private boolean read(int pixel, double[] vector) {
    int argb = source.argb(pixel);
    Arrays.setAll(
        vector,
        feature -> feature == colours && argb >>> 24 == 0xff ? OPAQUE : feature(argb, feature));
    return argb >>> 24 > 0;
  }

  /** Red, green and blue or else grey, then opacity. */
  private int feature(int argb, int feature) {
    return argb >>> (feature == colours ? 24 : 16 - Byte.SIZE * feature) & 0xff;
  }

  private int[] features(int argb) {
    return IntStream.range(0, dimension).map(feature -> feature(argb, feature)).toArray();
  }

  private int argb(double[] word) {
    int argb = dimension > colours ? (int) Math.min(0xff, word[colours]) : 0xff;
    for (int channel = 0; channel < 3; channel++) {
      argb = argb << Byte.SIZE | (int) word[colours == 1 ? 0 : channel];
    }
    return argb;
  }

  private double error(int pixel, int argb) {
    double sum = 0;
    for (int feature = 0; feature < dimension; feature++) {
      double difference =
          source.sample(pixel, feature) / source.white() - feature(argb, feature) / 255.0;
      sum += difference * difference;
    }
    return sum / dimension;
  }
}
