package org.slipsolver.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Prints the completion script for bash and zsh.",
    footer = "%nTo use it: source <(slip completion)")
final class CompletionCommand extends Subcommand {
  /** Picocli offers an option's values as Java spells them, in capitals. */
  private static final Pattern VALUES = Pattern.compile("(?<=_option_args=)\\(.*\\)");

  @Override
  int run(Main main) {
    // Parsing added this subcommand alone, so the script is made from a new, complete root.
    String script = AutoComplete.bash("slip", new Main(main.out, main.err).commandLine());
    main.out.print(
        VALUES
            .matcher(script)
            .replaceAll(found -> Matcher.quoteReplacement(found.group().toLowerCase(Locale.ROOT))));
    return 0;
  }
}
