package dev.covey.internal.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.cli.console.SummaryText;
import dev.covey.internal.cli.console.Terminal;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Secrets;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A command: it fills a staged output directory and a summary, which are published after it. */
@Command(sortOptions = true, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
public abstract class CoveyCommand {
  @Mixin private RunFlags flags;

  /** The paths that the command reads, which --overwrite must not delete. */
  abstract List<String> inputs();

  abstract void run(Invocation invocation) throws IOException;

  public final void execute(String name, List<String> words, PrintStream out, PrintStream err)
      throws IOException {
    JsonNode summary;
    try (Invocation invocation = new Invocation(name, words, flags, inputs(), err)) {
      run(invocation);
      summary = invocation.publish();
    }
    if (flags.json()) {
      out.writeBytes(Json.print(summary).getBytes(StandardCharsets.UTF_8));
    } else {
      out.print(Terminal.harmless(SummaryText.of(summary, Secrets.redact(flags.output()))));
    }
    out.flush();
  }
}
