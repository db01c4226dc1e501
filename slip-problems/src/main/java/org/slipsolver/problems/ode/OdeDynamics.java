package org.slipsolver.problems.ode;

import org.slipsolver.api.Dynamics;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.problems.ode.integration.CellSteps;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;

/** The steps of a {@link Simulation}, for any state at any cell. */
final class OdeDynamics implements Dynamics {
  private final Equations equations;
  private final Scheme scheme;
  private final Mapping cellConstraints;
  private final double[] nodes;
  private final double[] continuous;
  private final int components;
  private final int perCell;
  private final int[] firstStep;
  private final int cells;

  /** When each step starts, and then the end. */
  private final double[] times;

  private final double stepWork;

  /** A whole u, whose variables are set once. */
  private final double[] whole;

  private final double[] excesses;
  private final double[] ending;

  /** The equations become this one's own. The point's control is any one. */
  OdeDynamics(Equations equations, Steps steps, Point point) {
    this.equations = equations;
    scheme = equations.scheme(steps);
    cellConstraints = equations.cellConstraints();
    nodes = point.nodes();
    continuous = point.continuous();
    components = equations.components;
    perCell = equations.outline.reals().continuous().size();
    firstStep = new int[nodes.length];
    cells = nodes.length - 1;
    times = new double[(int) steps.total(nodes) + 1];
    CellSteps cut = new CellSteps(steps, 1);
    for (int cell = 0; cell < cells; cell++) {
      firstStep[cell + 1] = firstStep[cell] + cut.enter(nodes, cell);
      for (int step = firstStep[cell]; step <= firstStep[cell + 1]; step++) {
        times[step] = cut.time(step - firstStep[cell]);
      }
    }
    stepWork =
        (equations.stepWork(steps.implicit()) + steps.extraWork()) * firstStep[cells] / cells;
    whole = new double[equations.width()];
    equations.gather(point, 0, whole);
    excesses = new double[equations.cellConstraints().size];
    ending = new double[equations.ending().size];
  }

  @Override
  public double[] initial() {
    return equations.start(whole);
  }

  @Override
  public double step(int cell, double[] u, double[] x) {
    double[] all = completed(cell, u);
    int step = firstStep[cell];
    double cost = 0;
    do {
      cost += scheme.advance(step, times[step], times[step + 1] - times[step], x, all);
    } while (++step < firstStep[cell + 1] && Double.isFinite(cost));
    return cost;
  }

  @Override
  public Shape shape() {
    return equations.traits.shape();
  }

  @Override
  public double stepWork() {
    return stepWork;
  }

  @Override
  public double endCost(double[] x) {
    equations.ending().evaluate(nodes[cells], x, whole, ending);
    return Double.isFinite(ending[0]) ? ending[0] : Double.POSITIVE_INFINITY;
  }

  @Override
  public int cellConstraints() {
    return excesses.length;
  }

  @Override
  public void constrainCell(int cell, double[] u, double[] x, double[] g) {
    cellConstraints.evaluate(nodes[cell + 1], x, completed(cell, u), excesses);
    copyOut(excesses, 0, g);
  }

  @Override
  public int endConstraints() {
    return ending.length - 1;
  }

  @Override
  public void constrainEnd(double[] u, double[] x, double[] g) {
    equations.ending().evaluate(nodes[cells], x, completed(cells - 1, u), ending);
    copyOut(ending, 1, g);
  }

  /** A constraint that is not finite rejects the control, so it is broken without end. */
  private static void copyOut(double[] values, int first, double[] g) {
    for (int i = first; i < values.length; i++) {
      g[i - first] = Double.isFinite(values[i]) ? values[i] : Double.POSITIVE_INFINITY;
    }
  }

  private double[] completed(int cell, double[] u) {
    if (whole.length == components) {
      return u;
    }
    for (int k = 0; k < components; k++) {
      whole[k] = u[k];
    }
    for (int k = 0; k < perCell; k++) {
      whole[components + k] = continuous[cell * perCell + k];
    }
    return whole;
  }
}
