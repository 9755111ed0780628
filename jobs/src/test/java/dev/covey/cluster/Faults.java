package dev.covey.cluster;

import dev.covey.testing.ObjectStore;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Makes executors misbehave as a task's properties say, and leaves a file to show that they did.
 */
public final class Faults implements SparkPlugin, ExecutorPlugin {
  /** "retry", "evict", or "halt N" for the Nth stage that carries it. */
  static final String KIND = "covey.test.fault";

  static final String EVIDENCE = "covey.test.evidence";
  static final String STRUCK = "struck";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void onTaskStart() {
    TaskContext task = TaskContext.get();
    String[] fault = String.valueOf(task.getLocalProperty(KIND)).split(" ");
    File evidence = new File(String.valueOf(task.getLocalProperty(EVIDENCE)));
    if (fault[0].equals("evict") && task.stageId() % 2 == 0) {
      evict(evidence);
    } else if (fault[0].equals("retry")
        && task.attemptNumber() == 0
        && task.partitionId() % 2 == 0) {
      // After the task has done all its work, and written whatever it writes.
      afterwards(
          task,
          () -> {
            mark(evidence, STRUCK);
            throw new IllegalStateException("A planned failure");
          });
    } else if (fault[0].equals("halt")) {
      mark(evidence, "stage" + task.stageId());
      if (evidence.list().length >= Integer.parseInt(fault[1]) && mark(evidence, STRUCK)) {
        afterwards(task, () -> Runtime.getRuntime().halt(ObjectStore.KILLED));
      }
    }
  }

  private static void afterwards(TaskContext task, Runnable action) {
    task.addTaskCompletionListener((TaskCompletionListener) done -> action.run());
  }

  private static void evict(File evidence) {
    BlockManager manager = SparkEnv.get().blockManager();
    List<BlockId> blocks = new ArrayList<>();
    for (var entries = manager.blockInfoManager().entries(); entries.hasNext(); ) {
      blocks.add(entries.next()._1());
    }
    for (BlockId block : blocks) {
      if (block.isRDD()) {
        manager.removeBlock(block, true);
        mark(evidence, STRUCK);
      }
    }
  }

  private static boolean mark(File evidence, String name) {
    try {
      return new File(evidence, name).createNewFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
