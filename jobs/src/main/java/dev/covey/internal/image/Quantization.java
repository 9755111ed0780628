package dev.covey.internal.image;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.internal.job.Run;
import dev.covey.internal.support.Location;
import java.util.Arrays;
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
                .mapToDouble(pixel -> source.sample(pixel, colours))
                .anyMatch(alpha -> alpha > 0 && alpha < source.white());
    dimension = colours + (translucent ? 1 : 0);
  }

  /** Writes image.png: with a palette, or for 16 bits without, since a palette has only 8. */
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
    Image entries = entries(codebook, invisible);
    int[] palette = IntStream.range(0, entries.shape().pixels()).map(entries::argb).toArray();
    int channels = source.shape().channels();
    Image copy =
        new Image(
            source.shape(),
            index -> entries.sample(codebook.wordOf(index / channels), index % channels),
            source.bits(),
            source.alpha(),
            null);
    int bytes =
        ImageFiles.write(
            run,
            directory.child("image.png"),
            () ->
                source.bits() > Byte.SIZE
                    ? Png.of(copy)
                    : Png.indexed(
                        source.shape().width(),
                        source.shape().height(),
                        palette,
                        codebook::wordOf));
    double error =
        pixels()
            .filter(pixel -> rows.rowOf(pixel) != DistinctRows.NONE)
            .mapToDouble(pixel -> error(pixel, copy))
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
            IntStream.range(0, codebook.size())
                .mapToObj(
                    entry ->
                        IntStream.range(0, dimension)
                            .map(feature -> (int) entries.sample(entry, feature))
                            .toArray())
                .toList());
    String count = Phrases.count(palette.length, "colour");
    return new Result(
        Phrases.count(rows.rows() + invisible, "colour") + " reduced to " + palette.length,
        page -> {
          fidelity.show(page, count, pixel -> palette[codebook.wordOf(pixel)]);
          page.swatches(
              "The palette, from the commonest colour",
              Png.indexed(palette.length, 1, palette, entry -> entry));
        });
  }

  private IntStream pixels() {
    return IntStream.range(0, source.shape().pixels());
  }

  /** Red, green and blue or else grey, then opacity. */
  private boolean read(int pixel, double[] vector) {
    Arrays.setAll(vector, feature -> source.sample(pixel, feature));
    if (dimension > colours && vector[colours] == source.white()) {
      vector[colours] = OPAQUE;
    }
    return !source.transparent(pixel);
  }

  /** The palette as a picture of one line, at the source's depth. */
  private Image entries(Codebook codebook, int invisible) {
    int channels = source.shape().channels();
    char[] samples = new char[(codebook.size() + invisible) * channels];
    for (int entry = 0; entry < codebook.size(); entry++) {
      double[] word = codebook.words().row(entry);
      for (int channel = 0; channel < channels; channel++) {
        samples[entry * channels + channel] =
            (char) (channel < dimension ? Math.min(source.white(), word[channel]) : source.white());
      }
    }
    return Image.picture(
        new Shape(codebook.size() + invisible, 1, 1, channels), samples, source.bits());
  }

  private double error(int pixel, Image copy) {
    double sum = 0;
    for (int feature = 0; feature < dimension; feature++) {
      double difference =
          (source.sample(pixel, feature) - copy.sample(pixel, feature)) / source.white();
      sum += difference * difference;
    }
    return sum / dimension;
  }
}
