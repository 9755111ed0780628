package dev.covey.internal.image;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.internal.image.format.Tiling;
import dev.covey.internal.image.format.VqFile;
import dev.covey.internal.image.format.VqImage;
import dev.covey.internal.job.Run;
import dev.covey.internal.support.Location;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Vector quantisation of a picture's blocks (Linde, Buzo and Gray 1980), with the codebook fitted
 * by a Spark job.
 */
public final class Compression {
  private Compression() {}

  /** Writes image.vq, and image.png to show what it decodes to. */
  public static Result compress(Image source, int side, Clusterer clusterer, Location directory) {
    Fidelity.requirePicture(source);
    clusterer.requireAtMost(VqImage.MAX_CODEWORDS, "the codebook of a .vq file");
    Run run = clusterer.run();
    Tiling tiling = new Tiling(source.shape(), side);
    DistinctRows rows =
        run.during(
            Run.Phase.READ,
            () ->
                new DistinctRows(
                    tiling.blocks(),
                    tiling.dimension(),
                    (block, vector) -> {
                      tiling.read(source, block, vector);
                      return true;
                    }));
    Codebook codebook = Codebook.fit(clusterer, rows, 0, "blocks");
    double[] words = codebook.words().values();
    VqImage encoded =
        new VqImage(
            tiling,
            source.bits(),
            chars(words.length, at -> (int) words[at]),
            chars(tiling.blocks(), codebook::wordOf));
    int bytes = ImageFiles.write(run, directory.child("image.vq"), () -> VqFile.encode(encoded));
    Image copy = encoded.picture();
    ImageFiles.write(run, directory.child("image.png"), () -> Png.of(copy));

    double error =
        IntStream.range(0, source.shape().samples())
            .mapToDouble(
                at ->
                    (source.samples().applyAsDouble(at) - copy.samples().applyAsDouble(at))
                        / source.white())
            .map(difference -> difference * difference)
            .average()
            .orElseThrow();
    Fidelity fidelity = new Fidelity(source, error, bytes);
    fidelity.describe(run.summary());
    run.summary()
        .put("block", side)
        .put("features", featureNames(source, side))
        .put("centers", codebook.words().toRows());
    return new Result(headline(encoded), page -> fidelity.show(page, "Decompressed", copy::argb));
  }

  /** Writes image.png. */
  public static Result decompress(Run run, Location file, Location directory) {
    VqImage encoded =
        run.during(Run.Phase.READ, () -> VqFile.decode(file.toString(), ImageFiles.read(file)));
    Image picture = encoded.picture();
    ImageFiles.write(run, directory.child("image.png"), () -> Png.of(picture));
    Shape shape = picture.shape();
    run.summary()
        .put("k", encoded.codewords())
        .put("block", encoded.tiling().side())
        .put("shape", shape.sides());
    return new Result(
        headline(encoded),
        page -> {
          page.figure("Pixels", shape.describe());
          Previews.add(page, "Decompressed", picture, picture::argb);
        });
  }

  private static String headline(VqImage encoded) {
    int side = encoded.tiling().side();
    return "%s for %s of %s x %s"
        .formatted(
            Phrases.count(encoded.codewords(), "codeword"),
            Phrases.count(encoded.tiling().blocks(), "block"),
            side,
            side);
  }

  /** Such as red[0,1] for the red of a block's first row and second column. */
  private static List<String> featureNames(Image source, int side) {
    List<String> channels =
        Stream.concat(
                source.channelNames().stream(),
                source.alpha() ? Stream.of("alpha") : Stream.empty())
            .toList();
    return IntStream.range(0, side * side)
        .boxed()
        .flatMap(
            pixel ->
                channels.stream()
                    .map(channel -> channel + "[" + pixel / side + "," + pixel % side + "]"))
        .toList();
  }

  private static char[] chars(int length, IntUnaryOperator value) {
    char[] chars = new char[length];
    for (int at = 0; at < length; at++) {
      chars[at] = (char) value.applyAsInt(at);
    }
    return chars;
  }
}
