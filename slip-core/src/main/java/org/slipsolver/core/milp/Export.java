package org.slipsolver.core.milp;

import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.core.milp.PlantModel.Fidelity;

/** The exact model of a problem, for a solver of the user's own. */
public final class Export {
  private Export() {}

  public static Milp of(Problem problem) {
    double[] control = problem.space().levels().values(new int[problem.space().cells()]);
    Decisions any = Decisions.of(problem, control, problem.initialReals());
    try {
      return PlantModel.of(problem, any, Fidelity.TIGHT, real -> 1, () -> {}).milp;
    } catch (NoModel e) {
      throw new BadInputException(
          problem.name() + " is no mixed-integer linear program: " + e.getMessage());
    }
  }
}
