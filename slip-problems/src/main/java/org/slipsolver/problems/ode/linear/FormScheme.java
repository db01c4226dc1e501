package org.slipsolver.problems.ode.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Forms;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Tableau;

/** A step of a Runge-Kutta method on linear forms. */
record FormScheme(Forms forms, Tableau tableau, FormMapping rates, Mapping numbers) {
  /** Newton's method needs one step where the rates are linear in the state. */
  private static final int NEWTON_STEPS = 4;

  /** A residual this small beside the stage itself is rounding. */
  private static final double SOLVED = 1e-9;

  /** Moves x from t to t + h, and returns the step's running cost. */
  Form advance(double t, double h, Form[] x, Form[] u) {
    Form[][] slopes = new Form[tableau.stages()][];
    for (int stage = 0; stage < slopes.length; stage++) {
      Form[] known = x.clone();
      for (int earlier = 0; earlier < stage; earlier++) {
        add(known, h * tableau.coefficient(stage, earlier), slopes[earlier]);
      }
      double time = tableau.time(t, h, stage);
      double own = h * tableau.coefficient(stage, stage);
      slopes[stage] = own == 0 ? rates.at(time, known, u) : solve(time, own, known, x.clone(), u);
    }
    Form cost = Form.of(0);
    for (int stage = 0; stage < slopes.length; stage++) {
      add(x, h * tableau.weight(stage), slopes[stage]);
      cost = cost.plus(h * tableau.weight(stage), slopes[stage][x.length]);
    }
    return cost;
  }

  /** Solves X = known + share·f(X) from a guess, and returns f and ℓ there. */
  private Form[] solve(double t, double share, Form[] known, Form[] stage, Form[] u) {
    for (int step = 0; ; step++) {
      Form[] slope = rates.at(t, stage, u);
      Form[] residual = known.clone();
      add(residual, share, slope);
      add(residual, -1, stage);
      boolean isSolved =
          step > 0
              && IntStream.range(0, stage.length)
                  .allMatch(i -> size(residual[i]) <= SOLVED * size(stage[i]));
      if (isSolved || step == NEWTON_STEPS) {
        if (!isSolved) {
          forms.approximate("its steps are implicit, and its rates are not linear in the states");
        }
        // Not f itself, which would multiply the residual by the stiffness.
        IntStream.range(0, stage.length)
            .forEach(i -> slope[i] = stage[i].minus(known[i]).times(1 / share));
        return slope;
      }
      DMatrixRMaj inverse = newtonInverse(t, share, stage, u);
      for (int i = 0; i < stage.length; i++) {
        for (int j = 0; j < stage.length; j++) {
          stage[i] = stage[i].plus(inverse.get(i, j), residual[j]);
        }
      }
    }
  }

  /** (I − share·∂f/∂x)⁻¹ at the reference. */
  private DMatrixRMaj newtonInverse(double t, double share, Form[] stage, Form[] u) {
    double[] x = Arrays.stream(stage).mapToDouble(forms::value).toArray();
    double[] inputs = Arrays.stream(u).mapToDouble(forms::value).toArray();
    DMatrixRMaj matrix = CommonOps_DDRM.identity(x.length);

    for (int i = 0; i < x.length; i++) {
      double[] row = numbers.slopes(i, t, x, inputs);
      for (int j = 0; j < x.length; j++) {
        matrix.add(i, j, -share * row[j]);
      }
    }
    CommonOps_DDRM.invert(matrix);
    return matrix;
  }

  private static double size(Form form) {
    return Math.abs(form.constant())
        + IntStream.range(0, form.terms()).mapToDouble(k -> Math.abs(form.weight(k))).sum();
  }

  private static void add(Form[] sums, double factor, Form[] terms) {
    Arrays.setAll(sums, i -> sums[i].plus(factor, terms[i]));
  }
}
