package dev.covey.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.internal.support.Location;
import dev.covey.testing.Printed;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every kind of file on a real HDFS: a name node and a data node from hadoop-client-minicluster.
 */
@Tag("cluster")
class HdfsTest {
  private static final List<Child> DAEMONS = new ArrayList<>();

  @TempDir static Path directory;
  private static Workload workload;
  private static Location root;

  @BeforeAll
  static void start() throws Exception {
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "hdfs://127.0.0.1:" + free.getLocalPort();
    }
    List<String> java =
        Child.java(
            Kit.sparkJars(Kit.SPARK_3, directory) + "/*:" + Child.ROOT + "/jobs/target/hdfs/*");
    List<String> settings =
        Stream.of(
                "fs.defaultFS=" + address,
                "hadoop.tmp.dir=" + directory.resolve("hadoop"),
                "dfs.namenode.http-address=127.0.0.1:0",
                "dfs.datanode.address=127.0.0.1:0",
                "dfs.datanode.http.address=127.0.0.1:0",
                "dfs.datanode.ipc.address=127.0.0.1:0",
                "dfs.datanode.hostname=127.0.0.1",
                "dfs.heartbeat.interval=1",
                "dfs.namenode.datanode.registration.ip-hostname-check=false",
                "dfs.namenode.redundancy.considerLoad=false",
                "dfs.namenode.metrics.logger.period.seconds=0",
                "dfs.datanode.metrics.logger.period.seconds=0")
            .map(setting -> "-D" + setting)
            .toList();
    String servers = "org.apache.hadoop.hdfs.server.";
    new Child(directory, Map.of(), java, servers + "namenode.NameNode", settings, "-format")
        .ends(0);
    for (String node : List.of("namenode.NameNode", "datanode.DataNode")) {
      DAEMONS.add(new Child(directory, Map.of(), java, servers + node, settings));
    }
    SharedSpark.context().hadoopConfiguration().set("dfs.replication", "1");
    root = Location.of(address + "/covey", SharedSpark.context().hadoopConfiguration());
    for (Child daemon : DAEMONS) {
      daemon.until(() -> daemon == DAEMONS.get(0) ? capacity() >= 0 : capacity() > 0);
    }
    workload = new Workload(Files.createDirectory(directory.resolve("inputs")));
  }

  private static long capacity() {
    try {
      return root.files().getStatus().getRemaining();
    } catch (IOException notUpYet) {
      return -1;
    }
  }

  @AfterAll
  static void stop() {
    DAEMONS.forEach(Child::close);
  }

  /** A workload's command, with each local path in it copied to HDFS. */
  private static List<String> onHdfs(String name) throws IOException {
    List<String> words = new ArrayList<>();
    for (String word : workload.words(name)) {
      if (word.startsWith(directory.toString())) {
        Location copy = root.child(name + "-" + Path.of(word).getFileName());
        root.files().copyFromLocalFile(new org.apache.hadoop.fs.Path(word), copy.path());
        words.add(copy.uri());
      } else {
        words.add(word);
      }
    }
    return words;
  }

  private static void assertAnswered(String name, Location output) throws IOException {
    Path copy = Files.createTempDirectory(directory, name).resolve("copy");
    root.files()
        .copyToLocalFile(
            false, output.path(), new org.apache.hadoop.fs.Path(copy.toString()), true);
    workload.assertAnswered(name, copy);
  }

  private static Printed run(Location output, Object... words) {
    return Printed.by(Child.words(List.of(words), "--output", output.uri()));
  }

  @Test
  void readsAndWritesEveryKindOfFile() throws IOException {
    Location output = root.child("out");
    for (String name :
        List.of(
            "lloyd",
            "parquet",
            "parquet-copy",
            "hierarchical",
            "learn",
            "predict",
            "evaluate",
            "compress",
            "decompress",
            "dbscan")) {
      run(output, onHdfs(name), "--overwrite").succeeded();
      assertAnswered(name, output);
    }
    assertThat(root.list()).noneMatch(name -> name.startsWith("."));
    assertThat(
            run(
                    output,
                    "kmeans",
                    "--k",
                    2,
                    "--overwrite",
                    "--input",
                    output.child("assignments").uri())
                .text())
        .contains("would delete the input");
  }

  @Test
  void aRunThatFillsItsQuotaSaysSoAndResumesFromItsCheckpoint() throws IOException {
    Location job = root.child("job.properties");
    job.write("checkpoint = " + root.child("saved").uri());
    Location small = root.child("small");
    small.files().mkdirs(small.path());
    // Room for the work directory and the claim, and not for the result.
    ((DistributedFileSystem) small.files()).setQuota(small.path(), 4, HdfsConstants.QUOTA_DONT_SET);
    Printed full = run(small.child("out"), onHdfs("gmm"), "--config", job.uri());
    assertThat(full.status()).as(full.text()).isEqualTo(1);
    assertThat(full.text()).contains("The disk is full");
    assertThat(small.list()).isEmpty();

    Printed resumed =
        run(root.child("resumed"), onHdfs("gmm"), "--config", job.uri(), "--json").succeeded();
    assertThat(resumed.text()).contains("resumedPasses");
    assertAnswered("gmm", root.child("resumed"));
  }
}
