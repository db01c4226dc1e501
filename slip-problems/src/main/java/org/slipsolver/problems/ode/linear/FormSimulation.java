package org.slipsolver.problems.ode.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Forms;
import org.slipsolver.problems.ode.integration.CellSteps;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Equations.Mappings;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Tableau;

/**
 * A {@link Simulation} on linear forms. It takes the same steps, so a model that is exact is so for
 * the very J that SLIP reports.
 */
public final class FormSimulation {
  private final Forms forms;
  private final Equations equations;
  private final Steps steps;
  private final Point fixed;
  private final boolean open;
  private final Mappings<FormMapping> mappings;

  /**
   * The equations become this one's own.
   *
   * @param fixed the nodes, and the real unknowns unless they are open to be chosen
   */
  public FormSimulation(Forms forms, Equations equations, Steps steps, Point fixed, boolean open) {
    this.forms = forms;
    this.equations = equations;
    this.steps = steps;
    this.fixed = fixed;
    this.open = open;
    mappings =
        equations instanceof FormulaEquations system
            ? system.mappings().map(each -> FormMapping.ofFormulas(forms, system.symbols(), each))
            : equations
                .mappings()
                .map(each -> FormMapping.ofCode(forms, each, equations.traits.linearInState()));
  }

  /** Writes the fit and the constraints. */
  public void write() {
    if (!equations.traits.fixedSteps()) {
      forms.approximate("its steps end where a state crosses a threshold or a kink");
    } else if (steps.hasErrorControl()) {
      forms.approximate("its steps are shortened where the error is large");
    }
    double[] nodes = fixed.nodes();
    int cells = nodes.length - 1;
    Optional<Simulation> truth =
        forms.mayApproximate() ? simulateReference(cells) : Optional.empty();
    FormScheme scheme =
        new FormScheme(forms, Tableau.of(steps.implicit()), mappings.rates(), equations.rates());
    CellSteps cut = new CellSteps(steps, 1);
    Form[] u = inputs(0);
    Form[] x = new Form[equations.states()];
    Arrays.fill(x, Form.of(0));
    x = mappings.initial().at(nodes[0], x, u);
    double runningCost = 0;
    for (int cell = 0; cell < cells; cell++) {
      u = inputs(cell);
      truth = isOnTrack(truth, cell, x) ? truth : Optional.empty();
      for (int step = 0, count = cut.enter(nodes, cell); step < count; step++) {
        Form cost = scheme.advance(cut.time(step), cut.length(step), x, u);
        runningCost += forms.value(cost);
        forms.addCost(cost);
      }
      for (int i = 0; i < x.length; i++) {
        // What the forms miss of the reference's own trajectory is added as a constant.
        double missed = truth.isPresent() ? truth.get().state(cell + 1, i) - forms.value(x[i]) : 0;
        x[i] = forms.state(equations.outline.states().get(i), cell + 1, x[i].plus(missed));
      }
      Arrays.stream(mappings.cellConstraints().at(nodes[cell + 1], x, u)).forEach(forms::constrain);
    }
    Form[] end = mappings.ending().at(nodes[cells], x, u);
    forms.addCost(end[0].plus(truth.isPresent() ? truth.get().runningCost() - runningCost : 0));
    Arrays.stream(end).skip(1).forEach(forms::constrain);
  }

  /** False once the model has moved a state of its reference back within a limit. */
  private boolean isOnTrack(Optional<Simulation> truth, int node, Form[] x) {
    return truth.isPresent()
        && IntStream.range(0, x.length)
            .allMatch(
                i ->
                    Math.abs(forms.value(x[i]) - truth.get().state(node, i))
                        <= 1e-6 * (1 + Math.abs(forms.value(x[i]))));
  }

  /** A cell's u. */
  private Form[] inputs(int cell) {
    int components = equations.components;
    int continuous = equations.outline.reals().continuous().size();
    Form[] u = new Form[equations.width()];
    for (int k = 0; k < u.length; k++) {
      int real = k - components;
      if (real < 0) {
        u[k] = forms.control(cell, k);
      } else if (real < continuous) {
        u[k] =
            open
                ? forms.continuous(cell, real)
                : Form.of(fixed.continuous()[cell * continuous + real]);
      } else {
        u[k] =
            open
                ? forms.variable(real - continuous)
                : Form.of(fixed.variables()[real - continuous]);
      }
    }
    return u;
  }

  private Optional<Simulation> simulateReference(int cells) {
    double[][] u =
        IntStream.range(0, cells)
            .mapToObj(cell -> Arrays.stream(inputs(cell)).mapToDouble(forms::value).toArray())
            .toArray(double[][]::new);
    int components = equations.components;
    int perCell = components + equations.outline.reals().continuous().size();
    Point reference =
        new Point(
            Arrays.stream(u).flatMapToDouble(each -> Arrays.stream(each, 0, components)).toArray(),
            Arrays.copyOfRange(u[0], perCell, equations.width()),
            Arrays.stream(u)
                .flatMapToDouble(each -> Arrays.stream(each, components, perCell))
                .toArray(),
            fixed.nodes());
    Simulation simulation = new Simulation(equations, steps);
    return Optional.of(simulation).filter(own -> Double.isFinite(own.value(reference)));
  }
}
