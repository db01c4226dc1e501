package org.slipsolver.backend.ortools;

import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.contract.SubproblemSolverContract;

class CpSatTest extends SubproblemSolverContract {
  @Override
  protected IntegerSubproblemSolver solver() {
    return new OrToolsSolver.CpSat();
  }
}
