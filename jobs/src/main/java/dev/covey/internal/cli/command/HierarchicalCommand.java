package dev.covey.internal.cli.command;

import dev.covey.core.FeatureOptions;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Linkage;
import dev.covey.internal.hierarchical.FittedHierarchy;
import dev.covey.internal.hierarchical.HierarchicalJob;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.job.Job;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.run.Pipeline;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "hierarchical",
    description =
        "Hierarchical clustering: a tree of nested clusters, cut by --k, by --height, or at its largest gap.",
    footer = {
      "  covey hierarchical --input examples/faithful.csv --scale standard --output tree",
      "  covey hierarchical --input examples/faithful.csv --model tree --k 4 --output four",
      "  covey hierarchical --input genes.csv --id gene --transpose --linkage average \\",
      "      --metric correlation --k 6 --output samples"
    })
final class HierarchicalCommand extends FitCommand {
  @Mixin private CountFlags count;
  @Mixin private MetricFlags pairs;

  @Option(
      names = "--linkage",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: ward.")
  private @Nullable Linkage linkage;

  @Option(names = "--height", paramLabel = "X", description = "Cut the tree at this height.")
  private @Nullable Double height;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description =
          "Cut the tree of this earlier run again, with its features and scaling, and grow none.")
  private @Nullable String modelPath;

  private @Nullable ModelBundle saved;

  @Override
  List<String> inputs() {
    return modelPath == null ? super.inputs() : List.of(input.input(), modelPath);
  }

  @Override
  Job job(Invocation invocation) throws IOException {
    HierarchicalOptions usual =
        linkage == null ? HierarchicalOptions.defaults() : HierarchicalOptions.of(linkage);
    if (modelPath == null) {
      return new HierarchicalJob(withCut(pairs.applyTo(usual), invocation));
    }
    if (linkage != null || pairs.given()) {
      throw new InvalidInputException(
          "--model cuts a tree that is already grown, so --linkage, --metric and --sample cannot change it. Leave out them, or --model.");
    }
    saved = ModelFiles.read(invocation.spark(), modelPath);
    if (!(saved.fitted() instanceof FittedHierarchy tree)) {
      throw new InvalidInputException(
          "--model "
              + modelPath
              + " is a "
              + saved.fitted().method()
              + " model, which has no tree. Give the output of hierarchical.");
    }
    tree.measure().usable(tree.cut());
    HierarchicalOptions grown =
        HierarchicalOptions.of(tree.stored().linkage())
            .withMetric(tree.measure().metric())
            .withSample(saved.options().path("sample").asInt(usual.sample()));
    return new HierarchicalJob(withCut(grown, invocation), Optional.of(tree));
  }

  private HierarchicalOptions withCut(HierarchicalOptions tree, Invocation invocation) {
    HierarchicalOptions options =
        count.optional().map(tree::withK).orElse(tree).withSeed(invocation.seed());
    return height == null ? options : options.withHeight(height);
  }

  @Override
  Prepared prepare(Invocation invocation, Supplier<Table> table, FeatureOptions options, Job job)
      throws IOException {
    return saved == null
        ? super.prepare(invocation, table, options, job)
        : Pipeline.prepareFor(invocation.run(), table, options, saved);
  }
}
