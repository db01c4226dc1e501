package org.slipsolver.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand, which returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  abstract int run(Main main);

  @Override
  public final Integer call() {
    Main main = (Main) Objects.requireNonNull(spec).root().userObject();
    try {
      return run(main);
    } catch (CancellationException e) {
      main.err.println("slip: interrupted");
      return 130;
    }
  }
}
