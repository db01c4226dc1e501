package org.slipsolver.problems.ode.linear;

import java.util.Arrays;
import java.util.stream.Stream;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Forms;
import org.slipsolver.problems.formula.FormProgram;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.ode.integration.FormulaMapping;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Symbols;

/** A {@link Mapping} of linear forms. */
interface FormMapping {
  /** The step of a difference quotient, as a share of the argument. */
  double DIFFERENCE = 1e-6;

  Form[] at(double t, Form[] x, Form[] u);

  /** Formulas keep exact all that is piecewise linear. */
  static FormMapping ofFormulas(Forms forms, Symbols symbols, FormulaMapping mapping) {
    FormProgram program =
        new FormProgram(
            symbols.graph,
            Graph.join(symbols.statesAndControls(), mapping.terms().nodes()),
            mapping.outputs());
    return (t, x, u) -> {
      Form[] terms = Arrays.stream(mapping.termsAt(t)).mapToObj(Form::of).toArray(Form[]::new);
      return program.run(forms, join(x, u, terms));
    };
  }

  /** Code gives only its tangent at the reference, which is all of it if it is linear. */
  static FormMapping ofCode(Forms forms, Mapping mapping, boolean isLinear) {
    if (!isLinear) {
      forms.approximate("its Ode does not declare itself linear");
    }
    return (t, x, u) -> {
      Form[] arguments = join(x, u);
      double[] at = Arrays.stream(arguments).mapToDouble(forms::value).toArray();
      Form[] values =
          Arrays.stream(evaluate(mapping, t, at, x.length)).mapToObj(Form::of).toArray(Form[]::new);
      for (int j = 0; j < at.length; j++) {
        double middle = at[j];
        double h = (isLinear ? 1 : DIFFERENCE) * Math.max(1, Math.abs(middle));
        at[j] = middle + h;
        double[] above = evaluate(mapping, t, at, x.length);
        at[j] = middle - h;
        double[] below = evaluate(mapping, t, at, x.length);
        at[j] = middle;
        for (int i = 0; i < mapping.size; i++) {
          double slope = (above[i] - below[i]) / (2 * h);
          values[i] =
              values[i].plus(Double.isFinite(slope) ? slope : 0, arguments[j].plus(-middle));
        }
      }
      return values;
    };
  }

  private static double[] evaluate(Mapping mapping, double t, double[] at, int states) {
    return mapping.at(t, Arrays.copyOf(at, states), Arrays.copyOfRange(at, states, at.length));
  }

  private static Form[] join(Form[]... parts) {
    return Stream.of(parts).flatMap(Stream::of).toArray(Form[]::new);
  }
}
