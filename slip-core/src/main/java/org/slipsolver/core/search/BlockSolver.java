package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.states.StateSearch;
import org.slipsolver.core.trustregion.Sequencing;

/** What chooses the levels of one or two devices while all else is fixed. */
public enum BlockSolver {
  /** A grid if the devices move at most one state and the work pays for it, or else a polish. */
  DEFAULT {
    @Override
    void solve(Run run, double work, Optional<Lagrangian> multipliers, long seed) {
      Model model = run.model();
      StageBest best = new StageBest(run, model);
      best.consider(run.start());
      Optional<StateSearch> states = StateSearch.of(model, seed);
      Optional<int[]> found =
          states
              .filter(some -> model.objective().dynamics().orElseThrow().initial().length <= 1)
              .flatMap(some -> some.onGrid(best.controls(), true, work));
      found.ifPresent(best::consider);
      if (found.isEmpty()) {
        if (best.point().isEmpty()) {
          states.flatMap(some -> some.blind(work)).ifPresent(best::consider);
        }
        best.controls().forEach(new Polish(run, model, work, multipliers)::improve);
      }
    }
  },
  ALGORITHM_ONE {
    @Override
    void solve(Run run, double work, Optional<Lagrangian> multipliers, long seed) {
      Sequencing.solve(run);
    }
  };

  /** Takes the work in rough nanoseconds, and a penalty on the run's constraints if it has any. */
  abstract void solve(Run run, double work, Optional<Lagrangian> multipliers, long seed);
}
