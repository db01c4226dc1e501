package org.slipsolver.backend.ortools;

import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.contract.MilpSolverContract;

class CbcMilpTest extends MilpSolverContract {
  @Override
  protected MilpSolver solver() {
    return new OrToolsSolver.Cbc();
  }
}
