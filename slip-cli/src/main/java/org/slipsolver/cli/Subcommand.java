package org.slipsolver.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** A subcommand, which returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private @Nullable Main parent;

  abstract int run(Main main);

  @Override
  public final Integer call() {
    return run(Objects.requireNonNull(parent));
  }
}
