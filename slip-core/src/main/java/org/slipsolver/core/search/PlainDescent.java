package org.slipsolver.core.search;

import org.slipsolver.core.fit.Model;
import org.slipsolver.core.run.BackendCost;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.Sequencing;

/** Algorithm 1 from the start, as the method {@code slip} runs it, until its budget is spent. */
final class PlainDescent implements Stage {
  private static final double WORK = 5e8;
  private static final int MIP_SUBPROBLEMS = 50;

  @Override
  public String name() {
    return "slip";
  }

  @Override
  public boolean suits(Search search) {
    Run run = search.run();
    // Beams serve rules that only a MIP backend could take far better than that does.
    return search.isSequential()
        && search.start().isPresent()
        && BackendCost.isAffordable(run, search.space())
        && (run.backends().isNamed()
            || !search.hasDynamics()
            || !search.space().hasRules()
            || !BackendCost.isMip(run, search.space()));
  }

  @Override
  public void run(Search search) {
    Model model = search.run().model().copy();
    long subproblems =
        (long)
            (Math.max(1, search.effort())
                * search.budgets().heaviness()
                * WORK
                / Polish.iterationWork(model));
    if (!search.run().backends().isNamed() && BackendCost.isMip(search.run(), model.space())) {
      subproblems = (long) (Math.max(1, search.effort()) * MIP_SUBPROBLEMS);
    }
    Sequencing.solve(search.run(), model, search.start().orElseThrow(), subproblems);
  }
}
