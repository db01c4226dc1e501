package org.slipsolver.backend.glpk;

import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.contract.MilpSolverContract;

class GlpkMilpTest extends MilpSolverContract {
  @Override
  protected MilpSolver solver() {
    return new GlpkSolver();
  }
}
