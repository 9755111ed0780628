package dev.covey.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What others get from a clone of the last commit: Maven artifacts, and the release archive. */
@Tag("cluster")
class ReleaseTest {
  private static final Map<String, String> BRIEF_MAVEN = Map.of("MAVEN_OPTS", Child.BRIEF);

  @TempDir static Path directory;
  private static Path clone;

  @BeforeAll
  static void install() throws Exception {
    clone = directory.resolve("clone");
    new Child(directory, Map.of(), "git", "clone", "-q", Child.ROOT, clone).ends(0);
    new Child(
            directory,
            BRIEF_MAVEN,
            Child.maven(clone),
            "-Dquick",
            "-Prelease",
            "-pl",
            "runtime",
            "-am",
            "install")
        .ends(0);
  }

  @Test
  void aSeparateMavenProjectRunsKMeansWithAndWithoutSpark() throws Exception {
    Path project = Files.move(clone.resolve("examples/java-project"), directory.resolve("project"));
    new Child(
            directory,
            BRIEF_MAVEN,
            Child.maven(project),
            "compile",
            "dependency:build-classpath",
            "-Dmdep.outputFile=target/all")
        .ends(0);
    String all = project + "/target/classes:" + Files.readString(project.resolve("target/all"));
    Child spark =
        new Child(
                directory,
                Map.of(),
                Child.java(all),
                "-Dspark.master=local[2]",
                "-Dspark.ui.enabled=false",
                "example.OnSpark",
                clone.resolve("examples/faithful.csv"))
            .ends(0);
    assertThat(spark.out()).contains("cluster 0: 172 rows", "cluster 1: 100 rows");

    String core =
        Stream.of(all.split(":"))
            .filter(entry -> entry.matches(".*(/classes|/covey-core-.*|/ejml-.*)"))
            .collect(Collectors.joining(":"));
    assertThat(
            new Child(directory, Map.of(), Child.java(core), "example.WithoutSpark").ends(0).out())
        .contains("[0, 0, 0, 1, 1]");
  }

  @Test
  void theArchiveRunsOnABareJreFromAPathWithASpace() throws Exception {
    Path place = Files.createDirectory(directory.resolve("my tools"));
    new Child(
            directory,
            Map.of(),
            "tar",
            "-xzf",
            only(clone.resolve("runtime/target"), "covey-.*tar.gz"),
            "-C",
            place)
        .ends(0);
    Path jre = place.resolve("bare jre");
    assertThat(
            ToolProvider.findFirst("jlink")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "--add-modules",
                    "java.se,jdk.unsupported,jdk.security.auth",
                    "--output",
                    jre.toString()))
        .isZero();
    Path release = only(place, "covey-.*");
    Child run =
        new Child(
                place,
                Map.of("JAVA_HOME", jre.toString()),
                release.resolve("submit-scripts/covey"),
                "kmeans",
                "--k",
                2,
                "--input",
                release.resolve("examples/faithful.csv"),
                "--output",
                "my result")
            .ends(0);
    assertThat(
            new CommandRun(0, "", "", place.resolve("my result"))
                .succeeded()
                .summary()
                .get("sizes"))
        .hasToString("[172,100]");
    assertThat(run.err())
        .contains("without the Vector API")
        .doesNotContain("Building", "SLF4J", "INFO", "ERROR");
  }

  private static Path only(Path parent, String pattern) {
    List<String> names =
        Stream.of(parent.toFile().list()).filter(name -> name.matches(pattern)).toList();
    assertThat(names).hasSize(1);
    return parent.resolve(names.get(0));
  }
}
