package dev.covey.internal.io.typed;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.support.Location;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** One part file to be, written by a task through Hadoop's committer. */
public interface PartFile {
  void write(Location target, Configuration configuration) throws IOException;

  default String extension() {
    return "parquet";
  }

  /** The name of a directory's part. */
  static String name(int number, String extension) {
    return Phrases.format("part-%05d.%s", number, extension);
  }

  /** Writes the one file of each partition, into a directory that does not exist yet. */
  static void save(JavaRDD<PartFile> parts, Path directory, Configuration configuration) {
    parts
        .mapToPair(part -> new Tuple2<>(NullWritable.get(), part))
        .saveAsNewAPIHadoopFile(
            directory.toString(), NullWritable.class, PartFile.class, Output.class, configuration);
  }

  /** Hadoop makes this class by reflection. */
  final class Output extends FileOutputFormat<NullWritable, PartFile> {
    @Override
    public RecordWriter<NullWritable, PartFile> getRecordWriter(TaskAttemptContext task)
        throws IOException {
      int number = task.getTaskAttemptID().getTaskID().getId();
      Path directory = getDefaultWorkFile(task, "").getParent();
      return new RecordWriter<>() {
        @Override
        public void write(NullWritable nothing, PartFile part) throws IOException {
          Path file = new Path(directory, name(number, part.extension()));
          part.write(
              Location.of(file.toString(), task.getConfiguration()), task.getConfiguration());
        }

        @Override
        public void close(TaskAttemptContext finished) {}
      };
    }
  }
}
