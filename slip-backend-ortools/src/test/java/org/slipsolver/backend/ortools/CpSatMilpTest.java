package org.slipsolver.backend.ortools;

import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.contract.MilpSolverContract;

class CpSatMilpTest extends MilpSolverContract {
  @Override
  protected MilpSolver solver() {
    return new OrToolsSolver.CpSat();
  }

  @Override
  protected boolean takesReals() {
    return false;
  }
}
