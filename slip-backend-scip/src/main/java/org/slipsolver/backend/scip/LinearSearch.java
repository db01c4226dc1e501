package org.slipsolver.backend.scip;

import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.MilpSearch;

/** One solve of a mixed-integer linear program. */
final class LinearSearch {
  private final Scip scip;
  private final MilpRun run;
  private double value = Double.POSITIVE_INFINITY;

  LinearSearch(Scip scip, MilpRun run) {
    this.scip = scip;
    this.run = run;
  }

  void run() {
    MilpSearch search = run.search();
    MilpSettings.choose(scip, search);
    scip.add(run.model(), run.limits());
    if (run.limits().shouldStop()) {
      return;
    }
    search.start().ifPresent(scip::startFrom);
    scip.setCutoff(search.cutoff());
    scip.set("limits/totalnodes", search.nodes());
    scip.continueWhile(
        () -> {
          take();
          return run.goesOn();
        },
        run.limits());
    scip.solve(run.limits());
    take();
    if (scip.isSolved()) {
      run.finish(scip.bound());
    }
  }

  private void take() {
    if (scip.value() < value) {
      value = scip.value();
      scip.best(run.model().columns().size()).ifPresent(run::offer);
    }
    run.raise(scip.bound());
    run.count(scip.nodes(), scip.iterations());
  }
}
