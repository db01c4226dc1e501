package org.slipsolver.backend.scip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.TripModel;
import org.slipsolver.contract.BruteForce;
import org.slipsolver.contract.Instances;
import org.slipsolver.contract.SubproblemSolverContract;

class ScipSolverTest extends SubproblemSolverContract {
  @Override
  protected IntegerSubproblemSolver solver() {
    return new ScipSolver();
  }

  @Test
  void passesOverTuningParametersThatThisVersionLacks() {
    Subproblem subproblem = new Instances(1).nearlyTied();
    TripModel trip = TripModel.complete(subproblem);
    try (Scip scip = new Scip()) {
      scip.prefer("misc/absent", 0);
      scip.prefer("misc/absent", false);
      scip.add(trip.linear().inWholeNumbers().toMilp(), Limits.none());
      scip.solve(Limits.none());
      assertThat(scip.bound() * trip.scale())
          .isCloseTo(BruteForce.minimum(subproblem), within(1e-9));
    }
  }
}
