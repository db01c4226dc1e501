package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Unknown;

/**
 * A value for every unknown on the problem's own cells, laid out as in {@link JointFit.Point}.
 * Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent")
record Decisions(double[] control, double[] continuous, double[] variables) {
  /** Reals that are not given are at their start. */
  static Decisions of(Problem problem, double[] control, Reals given) {
    Reals reals = given.withoutLevels().isEmpty() ? problem.initialReals() : given;
    var byName = reals.continuous();
    List<double[]> series = continuousOf(problem).stream().map(c -> byName.get(c.name())).toList();
    double[] continuous = new double[problem.space().cells() * series.size()];
    Arrays.setAll(continuous, i -> series.get(i % series.size())[i / series.size()]);
    return new Decisions(
        control,
        continuous,
        variablesOf(problem).stream()
            .mapToDouble(v -> reals.variables().getOrDefault(v.name(), v.start()))
            .toArray());
  }

  /** The first level throughout, and the reals at their start. */
  static Decisions any(Problem problem) {
    double[] control = problem.space().levels().values(new int[problem.space().cells()]);
    return of(problem, control, problem.initialReals());
  }

  static List<Unknown> continuousOf(Problem problem) {
    return problem.objective().jointFit().map(JointFit::continuous).orElse(List.of());
  }

  static List<Unknown> variablesOf(Problem problem) {
    return problem.objective().jointFit().map(JointFit::variables).orElse(List.of());
  }

  Reals reals(Problem problem) {
    Reals reals = Reals.none();
    List<Unknown> constants = variablesOf(problem);
    for (int k = 0; k < variables.length; k++) {
      reals = reals.withVariable(constants.get(k).name(), variables[k]);
    }
    List<Unknown> controls = continuousOf(problem);
    for (int k = 0; k < controls.size(); k++) {
      int first = k;
      double[] values = new double[continuous.length / controls.size()];
      Arrays.setAll(values, cell -> continuous[cell * controls.size() + first]);
      reals = reals.withContinuous(controls.get(k).name(), values);
    }
    return reals;
  }

  /** The continuous controls, and then the variables. */
  int realCount() {
    return continuous.length + variables.length;
  }

  double real(int index) {
    return index < continuous.length ? continuous[index] : variables[index - continuous.length];
  }
}
