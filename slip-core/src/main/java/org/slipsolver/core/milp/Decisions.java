package org.slipsolver.core.milp;

import org.slipsolver.api.JointFit;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.fit.RealLayout;

/**
 * A value for every unknown on the problem's own cells, laid out as in {@link JointFit.Point}.
 * Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent")
record Decisions(double[] control, double[] continuous, double[] variables) {
  /** Reals that are not given are at their start. */
  static Decisions of(Problem problem, double[] control, Reals given) {
    Reals reals = given.withoutLevels().isEmpty() ? problem.initialReals() : given;
    RealLayout layout = RealLayout.of(problem.objective());
    return new Decisions(
        control, layout.continuousOf(reals, problem.space().cells()), layout.variablesOf(reals));
  }

  /** The first level throughout, and the reals at their start. */
  static Decisions any(Problem problem) {
    double[] control = problem.space().levels().values(new int[problem.space().cells()]);
    return of(problem, control, problem.initialReals());
  }

  Reals reals(Problem problem) {
    return RealLayout.of(problem.objective()).reals(variables, continuous);
  }

  /** The continuous controls, and then the variables. */
  int realCount() {
    return continuous.length + variables.length;
  }

  double real(int index) {
    return index < continuous.length ? continuous[index] : variables[index - continuous.length];
  }
}
