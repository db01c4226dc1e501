package org.slipsolver.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slipsolver.core.Option;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand, which returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  final SolverFlags flags;
  private @Nullable CommandSpec spec;

  Subcommand() {
    this(List.of());
  }

  /** A subcommand with a flag for each of these options of the solver. */
  Subcommand(List<Option<?>> options) {
    flags = new SolverFlags(options);
  }

  @Spec
  final void declare(CommandSpec command) {
    spec = command;
    flags.addTo(command);
  }

  abstract int run(Main main);

  @Override
  public final Integer call() {
    Main main = (Main) Objects.requireNonNull(spec).root().userObject();
    try {
      return run(main);
    } catch (CancellationException e) {
      main.complain("interrupted");
      return Main.INTERRUPTED;
    }
  }
}
