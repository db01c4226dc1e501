package org.slipsolver.backend.java.dp;

import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.backend.java.DpSolver;
import org.slipsolver.contract.SubproblemSolverContract;

class DpContractTest extends SubproblemSolverContract {
  @Override
  protected IntegerSubproblemSolver solver() {
    return new DpSolver();
  }
}
