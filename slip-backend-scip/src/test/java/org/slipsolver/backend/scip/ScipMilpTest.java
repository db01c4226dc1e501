package org.slipsolver.backend.scip;

import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.contract.MilpSolverContract;

class ScipMilpTest extends MilpSolverContract {
  @Override
  protected MilpSolver solver() {
    return new ScipSolver();
  }
}
