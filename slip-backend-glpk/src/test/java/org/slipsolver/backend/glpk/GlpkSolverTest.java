package org.slipsolver.backend.glpk;

import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.contract.SubproblemSolverContract;

class GlpkSolverTest extends SubproblemSolverContract {
  @Override
  protected IntegerSubproblemSolver solver() {
    return new GlpkSolver();
  }
}
