package dev.covey.internal.hierarchical;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HierarchicalContractTest extends MethodContract {
  private static final List<String> LINE = List.of("d,7", "a,0", "it's,1", "c,3");

  @Override
  protected List<String> command() {
    return List.of("hierarchical", "--k", "3", "--sample", "200");
  }

  private CommandRun run(Path input, Object... words) {
    return CommandRun.of(
        fresh(""),
        Stream.concat(
                Stream.of("hierarchical", "--no-report", "--input", input), Arrays.stream(words))
            .toArray());
  }

  @Test
  void writesTheTreeInInputOrderAndCutsItAgain() throws IOException {
    Path input = csv("id,x", LINE);
    CommandRun run =
        run(input, "--id", "id", "--linkage", "minimax", "--partitions", 3).succeeded();
    assertThat(run.output().resolve("tree.csv"))
        .hasContent("left,right,height,size\n1,2,1.0,2\n3,4,2.0,3\n0,5,4.0,4");
    assertThat(run.output().resolve("tree.nwk"))
        .hasContent("(d:4.0,(c:2.0,(a:1.0,'it''s':1.0):1.0):2.0);");
    assertThat(run.summary().get("prototypes")).hasToString("[\"it's\",\"d\"]");
    assertThat(run.summary().get("rows").has("sampled")).isFalse();
    CommandRun again =
        run(input, "--id", "id", "--model", run.output(), "--height", 1.5).succeeded();
    assertThat(again.summary().get("sizes")).hasToString("[2,1,1]");
    assertThat(again.output().resolve("tree.csv"))
        .hasSameTextualContentAs(run.output().resolve("tree.csv"));
  }

  @Test
  void matchesTheRowsOfATableToItsColumnsByName() throws IOException {
    Path table = csv("name,a,b,c", List.of("c,9,8,0", "a,0,1,9", "b,1,0,8"));
    CommandRun run = run(table, "--metric", "precomputed", "--linkage", "average").succeeded();
    assertThat(run.output().resolve("tree.nwk")).hasContent("(c:8.5,(a:1.0,b:1.0):7.5);");
  }

  @Test
  void namesTheCellOfAFaultyTable() throws IOException {
    run(
            csv("name,a,b,c", List.of("a,0,1,9", "b,1,0,8", "c,9,7,0")),
            "--metric",
            "precomputed",
            "--linkage",
            "single")
        .refused("row 'b', column 'c' holds 8.0", "row 'c', column 'b' holds 7.0");
    run(
            csv("name,a,b,c", List.of("a,0,1,9", "b,1,0", "c,9,8,0")),
            "--metric",
            "precomputed",
            "--linkage",
            "single")
        .refused("line 3");
  }

  @Test
  void refusesOptionsThatContradictEachOther() throws IOException {
    Path input = csv("id,x", LINE);
    run(input, "--metric", "manhattan").refused("ward", "manhattan", "--linkage average");
    run(input, "--k", 2, "--height", 1).refused("--k and --height");
    run(input, "--model", "src/test/resources/fixtures/v1/hierarchical", "--linkage", "single")
        .refused("--model", "--linkage");
  }
}
