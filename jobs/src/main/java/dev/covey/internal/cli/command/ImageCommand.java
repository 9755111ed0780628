package dev.covey.internal.cli.command;

import dev.covey.core.ClusterCount;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.methods.Methods;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.image.Clusterer;
import dev.covey.internal.image.Compression;
import dev.covey.internal.image.ImageFiles;
import dev.covey.internal.image.Quantization;
import dev.covey.internal.image.Result;
import dev.covey.internal.image.Segmentation;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Tiling;
import dev.covey.internal.report.Report;
import dev.covey.internal.run.Job;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The image commands. */
@Command(
    name = "image",
    description = "Segment, quantize, compress or decompress an image.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  covey image segment --input brain.nii.gz --k 3 --mask nonzero --output tissues",
      "  covey image quantize --input photo.jpg --k 16 --output poster",
      "  covey image compress --help"
    },
    subcommands = {
      ImageCommand.Segment.class,
      ImageCommand.Quantize.class,
      ImageCommand.Compress.class,
      ImageCommand.Decompress.class
    })
final class ImageCommand {
  /** Reads one file, and reports on what it made of it. */
  abstract static class Base extends CoveyCommand {
    @Option(
        names = "--input",
        required = true,
        paramLabel = "FILE",
        order = 0,
        description = "A PNG, JPEG, TIFF or NIfTI-1 file; for decompress, a .vq file.")
    String input = "";

    abstract Result process(Invocation invocation) throws IOException;

    @Override
    List<String> inputs() {
      return List.of(input);
    }

    @Override
    final void run(Invocation invocation) throws IOException {
      Result outcome = process(invocation);
      if (invocation.wantsReport()) {
        Report.write(
            invocation.run(),
            outcome.headline(),
            invocation.commandLine(),
            invocation.output().staged(),
            outcome.content());
      }
    }
  }

  /** Clusters the pixels or the blocks of an image, by a method that the user picks. */
  abstract static class Clustering extends Base {
    private static final List<String> METHODS = List.of("kmeans", "gmm", "fuzzy");
    private static final List<String> OPTIONS =
        List.of("k", "choose-by", "restarts", "max-iter", "covariance", "fuzziness");

    @Option(
        names = "--method",
        paramLabel = "NAME",
        description = "kmeans (default), gmm or fuzzy.")
    private String name = METHODS.get(0);

    @Override
    void declare(CommandSpec spec) {
      super.declare(spec);
      tabled.addTo(spec, OPTIONS.stream().map(Methods::option));
      tabled.add(
          spec,
          "tol",
          TableFlags.spec(Methods.option("tol"))
              .description("When to stop, as in the method's own command."));
    }

    /** Checks the options before it starts Spark. */
    final Clusterer clusterer(Invocation invocation) {
      Method<?> method =
          Methods.named(name.toLowerCase(Locale.ROOT))
              .filter(known -> METHODS.contains(known.name()))
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "--method cannot be "
                              + Phrases.quote(name)
                              + ": give kmeans, gmm or fuzzy."));
      for (String option : OPTIONS) {
        if (tabled.given(option) != null && method.options().find(option).isEmpty()) {
          throw new InvalidInputException(
              "--%s needs --method %s.".formatted(option, Methods.firstWith(option).name()));
        }
      }
      return clusterer(invocation, method);
    }

    private <O> Clusterer clusterer(Invocation invocation, Method<O> method) {
      OptionTable<O> table = method.options();
      O options = table.read(tabled.given(table));
      invocation.run().summary().put("method", method.name());
      return new Clusterer(
          invocation.run(),
          (ClusterCount) Objects.requireNonNull(table.value(options, "k")),
          k -> new Job<>(method, table.with(options, "k", k)));
    }
  }

  @Command(
      name = "segment",
      description = "Label each pixel or voxel with a class, by its intensity or colour.",
      footer = {
        "  covey image segment --input brain.nii.gz --k 3 --mask nonzero --output tissues",
        "  covey image segment --input cells.tif --k 2..6 --method gmm --mask dish.png --output cells"
      })
  static final class Segment extends Clustering {

    @Option(
        names = "--mask",
        paramLabel = "nonzero|FILE",
        description = "Keep only the pixels that are not zero, in the image or in this file.")
    private @Nullable String mask;

    @Override
    List<String> inputs() {
      return mask == null ? List.of(input) : List.of(input, mask);
    }

    @Override
    Result process(Invocation invocation) throws IOException {
      Clusterer clusterer = clusterer(invocation);
      Location directory = invocation.output().staged();
      Image source = ImageFiles.readImage(invocation.run(), input);
      return Segmentation.segment(
          source, Segmentation.mask(invocation.run(), source, mask), clusterer, directory);
    }
  }

  @Command(
      name = "quantize",
      description = "Reduce a picture to k colours, as a palette PNG that keeps transparency.",
      footer = "  covey image quantize --input photo.jpg --k 16 --output poster")
  static final class Quantize extends Clustering {

    @Override
    Result process(Invocation invocation) throws IOException {
      Clusterer clusterer = clusterer(invocation);
      Location directory = invocation.output().staged();
      return Quantization.quantize(
          ImageFiles.readImage(invocation.run(), input), clusterer, directory);
    }
  }

  @Command(
      name = "compress",
      description = "Store a picture as k codewords and an index for each block.",
      footer = "  covey image compress --input photo.png --k 200 --block 2 --output small")
  static final class Compress extends Clustering {

    @Option(
        names = "--block",
        paramLabel = "N",
        description = "The side of a block, in pixels (2).")
    private int block = 2;

    @Override
    Result process(Invocation invocation) throws IOException {
      if (block < 1 || block > Tiling.MAX_SIDE) {
        throw new InvalidInputException(
            "--block is " + block + ". Give a side from 1 to " + Tiling.MAX_SIDE + ".");
      }
      Clusterer clusterer = clusterer(invocation);
      Location directory = invocation.output().staged();
      return Compression.compress(
          ImageFiles.readImage(invocation.run(), input), block, clusterer, directory);
    }
  }

  @Command(
      name = "decompress",
      description = "Turn a .vq file into a PNG.",
      footer = "  covey image decompress --input small/image.vq --output restored")
  static final class Decompress extends Base {
    @Override
    Result process(Invocation invocation) throws IOException {
      Location given = Location.of(input, invocation.spark().hadoop());
      return Compression.decompress(
          invocation.run(),
          given.isDirectory() ? given.child("image.vq") : given,
          invocation.output().staged());
    }
  }
}
