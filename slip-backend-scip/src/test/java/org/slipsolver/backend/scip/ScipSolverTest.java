package org.slipsolver.backend.scip;

import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.contract.SubproblemSolverContract;

class ScipSolverTest extends SubproblemSolverContract {
  @Override
  protected IntegerSubproblemSolver solver() {
    return new ScipSolver();
  }
}
