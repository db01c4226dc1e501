package org.slipsolver.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slipsolver.core.Option;
import org.slipsolver.core.Slip;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A subcommand, which returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  private final Map<Option<?>, OptionSpec> flags = new LinkedHashMap<>();
  private @Nullable CommandSpec spec;

  abstract int run(Main main);

  /** Whether this subcommand has a flag for an option of the solver. */
  boolean hasFlag(Option<?> option) {
    return false;
  }

  @Spec
  final void declare(CommandSpec command) {
    spec = command;
    for (Option<?> option : Option.all()) {
      if (hasFlag(option)) {
        OptionSpec flag =
            OptionSpec.builder("--" + option.name())
                .type(String.class)
                .paramLabel(option.label())
                .description(option.description())
                .completionCandidates(option.choices().isEmpty() ? null : option.choices())
                .build();
        flags.put(option, flag);
        command.addOption(flag);
      }
    }
  }

  final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  /** The text of each of the solver's flags that was given. */
  final Map<Option<?>, String> givenFlags() {
    Map<Option<?>, String> given = new LinkedHashMap<>();
    flags.forEach(
        (option, flag) -> {
          if (flag.getValue() instanceof String text) {
            given.put(option, text);
          }
        });
    return given;
  }

  static Slip configure(Map<Option<?>, String> given, Slip solver) {
    Slip slip = solver;
    for (Map.Entry<Option<?>, String> flag : given.entrySet()) {
      slip = slip.set(flag.getKey(), flag.getValue());
    }
    return slip;
  }

  @Override
  public final Integer call() {
    Main main = (Main) spec().root().userObject();
    try {
      return run(main);
    } catch (CancellationException e) {
      main.complain("interrupted");
      return Main.INTERRUPTED;
    }
  }
}
