package org.slipsolver.problems.ode;

import java.util.Optional;
import org.slipsolver.api.Objective;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Steps;

/** The fit of a linear system with a quadratic cost, exactly as it is simulated. */
@SuppressWarnings("ArrayRecordComponent")
record OdeForm(Objective fit, CellMatrices matrices, double[] linear, double constant)
    implements QuadraticForm {

  /** Finds the form when it is first asked for, once for an objective and all of its copies. */
  static final class Source {
    private boolean sought;
    private Optional<OdeForm> found = Optional.empty();

    synchronized Optional<QuadraticForm> of(
        Objective fit, Equations equations, Steps steps, double[] nodes) {
      if (!sought) {
        double[] zero = new double[(nodes.length - 1) * equations.components];
        found =
            CellMatrices.of(equations, steps, nodes)
                .filter(matrices -> Double.isFinite(fit.value(zero)))
                .map(matrices -> new OdeForm(fit, matrices, fit.gradient(zero), fit.value(zero)));
        sought = true;
      }
      return found.map(form -> new OdeForm(fit, form.matrices, form.linear, form.constant));
    }
  }

  @Override
  public int size() {
    return linear.length;
  }

  @Override
  public double[] multiply(double[] x) {
    return matrices.multiply(x);
  }

  @Override
  public double[] linear() {
    return linear.clone();
  }

  /** By simulation, in which no large terms cancel. */
  @Override
  public double value(double[] control) {
    return fit.value(control);
  }
}
