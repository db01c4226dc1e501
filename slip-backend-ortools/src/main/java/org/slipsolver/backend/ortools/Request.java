package org.slipsolver.backend.ortools;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;

/** A run on its way to a worker: the model, the search and what is left of the limits. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Request(
    Milp model,
    double @Nullable [] start,
    double cutoff,
    long nodes,
    long iterations,
    boolean isBrief,
    double seconds,
    double gap,
    int threads)
    implements Serializable {
  static Request of(MilpRun run) {
    MilpSearch search = run.search();
    Limits limits = run.limits();
    return new Request(
        run.model(),
        search.start().orElse(null),
        search.cutoff(),
        search.nodes(),
        search.iterations(),
        search.isBrief(),
        limits.remainingSeconds(),
        limits.gap(),
        limits.threads());
  }

  /** The time limit from now, with so many seconds more. */
  Limits timed(double more) {
    return Double.isFinite(seconds) ? Limits.none().withTimeLimit(seconds + more) : Limits.none();
  }

  MilpAnswer solve(Consumer<MilpRun> engine, Consumer<MilpAnswer> progress) {
    MilpSearch search =
        new MilpSearch(Optional.ofNullable(start), cutoff, nodes, iterations, isBrief);
    Limits limits = timed(0).withGap(gap).withThreads(threads);
    return MilpRun.solve(model, search, limits, progress, engine);
  }
}
