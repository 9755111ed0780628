package dev.covey.internal.io.direct;

import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.TaskSizes;
import dev.covey.internal.io.typed.FileKind;
import dev.covey.internal.io.typed.Split;
import dev.covey.internal.io.typed.TypedFormat;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.HadoopSettings;
import dev.covey.internal.spark.Spark;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.network.util.JavaUtils;

/** Files of a {@link TypedFormat}: their columns, and what each task reads of them. */
public record TypedFiles(TypedColumns columns, List<Share> shares) implements Serializable {
  private static final String MOST_BYTES_PER_TASK = "spark.sql.files.maxPartitionBytes";

  /** More files than this are surveyed by the executors. */
  private static final int MOST_FILES_ON_THE_DRIVER = 8;

  /** What one task reads, which is all of one kind. */
  public record Share(int kind, List<Split> splits) implements Serializable {}

  /** Empty if some file is encrypted. */
  static Optional<TypedFiles> open(
      Spark spark,
      String name,
      InputFiles input,
      TypedFormat format,
      Broadcast<HadoopSettings> configuration) {
    List<TypedFormat.Contents> surveyed = survey(spark, input.files(), format, configuration);
    if (surveyed.stream().anyMatch(TypedFormat.Contents::encrypted)) {
      return Optional.empty();
    }
    long most = JavaUtils.byteStringAsBytes(spark.setting(MOST_BYTES_PER_TASK, "128m"));
    TaskSizes sizes =
        TaskSizes.of(
            surveyed.stream().flatMapToLong(file -> Arrays.stream(file.units())), most, spark);
    Map<UUID, Integer> numbers = new HashMap<>();
    List<FileKind> kinds = new ArrayList<>();
    List<Share> runs = new ArrayList<>();
    for (TypedFormat.Contents contents : surveyed) {
      Split file = contents.file();
      int kind = numbers.computeIfAbsent(contents.kind(), first -> numbers.size());
      if (kind == kinds.size()) {
        kinds.add(file.reading(() -> format.kindOf(file, configuration.value().get())));
      }
      if (runs.isEmpty()
          || runs.get(runs.size() - 1).kind != kind
          || !kinds.get(kind).joinsFiles()) {
        runs.add(new Share(kind, new ArrayList<>()));
      }
      for (int unit = 0; unit < contents.units().length; unit++) {
        if (contents.units()[unit] > 0) {
          runs.get(runs.size() - 1).splits.add(file.units(unit, unit + 1, contents.units()[unit]));
        }
      }
    }
    List<Share> shares =
        runs.stream()
            .flatMap(
                run ->
                    sizes.deal(run.splits, Split::bytes).stream()
                        .map(units -> new Share(run.kind, Split.joined(units))))
            .toList();
    return Optional.of(
        new TypedFiles(
            TypedColumns.of(kinds, input, name),
            shares.isEmpty() ? List.of(new Share(0, List.of())) : shares));
  }

  private static List<TypedFormat.Contents> survey(
      Spark spark,
      List<InputFile> files,
      TypedFormat format,
      Broadcast<HadoopSettings> configuration) {
    if (files.size() <= MOST_FILES_ON_THE_DRIVER) {
      return files.stream().map(file -> survey(file, format, configuration.value().get())).toList();
    }
    List<Envelope<InputFile>> sent = new ArrayList<>(files.stream().map(Envelope::new).toList());
    return spark
        .context()
        .parallelize(sent, Math.min(files.size(), spark.context().defaultParallelism()))
        .map(file -> new Envelope<>(survey(file.get(), format, configuration.value().get())))
        .collect()
        .stream()
        .map(Envelope::get)
        .toList();
  }

  private static TypedFormat.Contents survey(
      InputFile file, TypedFormat format, Configuration configuration) {
    try {
      Split whole = Split.whole(file.path(), file.partition(), configuration);
      return whole.reading(() -> format.survey(whole, configuration));
    } catch (IOException problem) {
      throw file.unreadable(problem);
    }
  }
}
