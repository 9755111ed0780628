package dev.covey.internal.cli.launch;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.cli.command.Commands;
import dev.covey.internal.cli.command.JobFile;
import dev.covey.internal.cli.console.Failures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;

/** Expands job files for the launcher: prints the words, each ended by a zero byte. */
public final class JobFileWords {
  private JobFileWords() {}

  public static void main(String[] args) {
    try {
      // The next JVM decodes its arguments in this encoding.
      Charset encoding = Charset.forName(System.getProperty("native.encoding"));
      for (String word : JobFile.expand(List.of(args), Commands.parser(args[0]))) {
        if (!encoding.newEncoder().canEncode(word)) {
          throw new InvalidInputException(
              "A job file holds text that this locale ("
                  + encoding
                  + ") cannot pass on. Set LC_ALL=C.UTF-8.");
        }
        System.out.writeBytes((word + '\0').getBytes(encoding));
      }
      System.out.flush();
    } catch (IOException | RuntimeException failure) {
      System.exit(Failures.report(failure, false, System.err));
    }
  }
}
