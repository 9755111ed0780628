package dev.covey.cluster;

import dev.covey.testing.ObjectStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** The jars that other processes need besides covey.jar. */
final class Kit {
  static final String SPARK_3 = "3.5.10";
  static final String SPARK_4 = "4.3.0";

  private Kit() {}

  /** The jars of a Spark, which Maven fetches if they are not there. */
  static Path sparkJars(String version, Path scratch) throws Exception {
    Path jars = Child.ROOT.resolve("runtime/target/spark-" + version + "/jars");
    if (!Files.isDirectory(jars)) {
      new Child(
              scratch,
              Map.of(),
              Child.maven(Child.ROOT),
              "-Dquick",
              "-pl",
              "runtime",
              version.equals(SPARK_4) ? "-Pspark-4" : "-P!spark-4",
              "package")
          .ends(0);
    }
    return jars;
  }

  /** The test classes that run in drivers and executors. */
  static Path testJar(Path directory) throws Exception {
    Path classes = Path.of(Kit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = Files.createTempFile(directory, "tests", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file :
          files
              .filter(
                  path ->
                      path.getFileName()
                          .toString()
                          .matches("(ScriptDriver|Faults|ObjectStore)(\\$.*)?\\.class"))
              .toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  /** The launcher's options that make store:// paths work. */
  static List<String> objectStore() {
    return List.of(
        "--conf", "spark.hadoop." + ObjectStore.SETTING + "=" + ObjectStore.class.getName());
  }
}
