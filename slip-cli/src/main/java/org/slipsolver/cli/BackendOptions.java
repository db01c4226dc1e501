package org.slipsolver.cli;

import org.jspecify.annotations.Nullable;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;
import picocli.CommandLine.Option;

/** The options that choose a backend and limit it. */
final class BackendOptions {
  @Option(
      names = "--backend",
      paramLabel = "ID",
      description = "An id from 'slip backends' (default: the best that takes the problem).")
  String backend = "auto";

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop after this long, with the best control so far.")
  double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "The relative gap at which a backend may stop (default: 0).")
  double gap;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads to use (default: one for each processor).")
  @Nullable Integer threads;

  Slip solver(Main main, Plugins plugins) {
    Slip slip =
        Slip.solver(plugins)
            .backend(backend)
            .timeLimit(timeLimit)
            .gap(gap)
            .cancelWhen(main.cancelled::get);
    return threads == null ? slip : slip.threads(threads);
  }
}
