package org.slipsolver.backend.java.mincut;

import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.contract.SubproblemSolverContract;

class MinCutContractTest extends SubproblemSolverContract {
  @Override
  protected IntegerSubproblemSolver solver() {
    return new MinCut();
  }

  @Override
  protected boolean isExact() {
    return false;
  }
}
