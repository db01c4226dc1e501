package org.slipsolver.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand, which returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  abstract int run(Main main);

  @Override
  public final Integer call() {
    return run((Main) Objects.requireNonNull(spec).root().userObject());
  }
}
