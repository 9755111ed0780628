package dev.covey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern SESSION =
      Pattern.compile(
          "```console\n\\$ submit-scripts/covey ([^\n]*) --output (\\S+)\n(.*?)```",
          Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]+)(?:#([^)]+))?\\)");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void commandsPrintWhatThePageShows(String page) throws IOException {
    List<MatchResult> sessions =
        SESSION.matcher(Files.readString(ROOT.resolve(page))).results().toList();
    assertThat(sessions).isNotEmpty();
    for (MatchResult session : sessions) {
      Object[] words = Arrays.stream(session.group(1).split(" ")).map(this::placed).toArray();
      CommandRun run = CommandRun.of(directory.resolve(session.group(2)), words).succeeded();
      assertThat(run.out().replace(directory + "/", "")).isEqualTo(session.group(3));
    }
  }

  private Object placed(String word) {
    if (word.startsWith("examples/")) {
      return ROOT.resolve(word);
    }
    return word.startsWith("runs/") ? directory.resolve(word) : word;
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(Files.readAllLines(target))
              .as("%s in %s", link.group(), page)
              .anyMatch(
                  line ->
                      line.toLowerCase(Locale.ROOT)
                          .replace(' ', '-')
                          .endsWith("#-" + link.group(2)));
        }
      }
    }
  }
}
