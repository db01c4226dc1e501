package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Trace;

/** The fit of an {@link Ode} in fixed steps. A new control is simulated from its first change. */
final class Simulation implements Objective {
  /** The most numbers in a stored trajectory. */
  static final int MAX_STORED = 1 << 24;

  private static final double WARNING_TOLERANCE = 1e-5;

  /** How to integrate: each cell is cut into equal steps of at most {@code step}. */
  record Stepping(IntervalMesh mesh, int controls, boolean implicit, double step) {
    int substeps(int cell) {
      return (int) Math.max(1, Math.ceil(mesh.measure(cell) / step * (1 - 1e-9)));
    }

    long steps() {
      long steps = 0;
      for (int cell = 0; cell < mesh.cells(); cell++) {
        steps += substeps(cell);
      }
      return steps;
    }

    Stepping halved() {
      return new Stepping(mesh, controls, implicit, step / 2);
    }
  }

  private final Ode ode;
  private final Stepping stepping;
  private final IntervalMesh mesh;
  private final Scheme scheme;
  private final double[] initial;
  private final double[] x;
  private final double[] u;

  /** The number of each cell's first step, and at the end the count of steps. */
  private final int[] firstStep;

  /** The state before each step, and at the end the last. Allocated on first use. */
  private double[] trajectory = new double[0];

  /** The running cost up to each node. */
  private final double[] costs;

  /** Trajectory and costs belong to the control {@code last} up to the node {@code reached}. */
  private final double[] last;

  private int reached;

  Simulation(Ode ode, double[] initial, Stepping stepping) {
    this.ode = ode;
    this.initial = initial;
    this.stepping = stepping;
    mesh = stepping.mesh();
    x = new double[initial.length];
    u = new double[stepping.controls()];
    if (stepping.steps() * x.length > MAX_STORED) {
      throw new BadInputException(
          stepping.steps()
              + " steps of "
              + x.length
              + " states exceed the limit of "
              + MAX_STORED
              + " stored numbers; use fewer cells or substeps");
    }
    scheme =
        stepping.implicit()
            ? new ImplicitScheme(ode, x.length, u.length)
            : ode instanceof FormulaOde formulas
                ? formulas.explicitScheme()
                : new ExplicitScheme(ode, x.length, u.length);
    firstStep = new int[mesh.cells() + 1];
    for (int cell = 0; cell < mesh.cells(); cell++) {
      firstStep[cell + 1] = firstStep[cell] + stepping.substeps(cell);
    }
    costs = new double[mesh.cells() + 1];
    last = new double[mesh.cells() * u.length];
  }

  @Override
  public double value(double[] control) {
    if (control.length != last.length) {
      throw new BadInputException(
          "the control has " + control.length + " values, but needs " + last.length);
    }
    if (trajectory.length == 0) {
      trajectory = Arrays.copyOf(initial, (firstStep[mesh.cells()] + 1) * x.length);
    }
    int changed = Arrays.mismatch(control, last);
    if (changed >= 0) {
      reached = Math.min(reached, changed / u.length);
      System.arraycopy(control, changed, last, changed, last.length - changed);
    }
    loadState(firstStep[reached]);
    for (; reached < mesh.cells(); reached++) {
      if (!crossCell(reached)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return finiteOrRejected(costs[reached] + ode.terminalCost(x));
  }

  /** Moves x over a cell, and says whether it stayed finite. */
  private boolean crossCell(int cell) {
    System.arraycopy(last, cell * u.length, u, 0, u.length);
    int first = firstStep[cell];
    int steps = firstStep[cell + 1] - first;
    double h = mesh.measure(cell) / steps;
    double cost = costs[cell];
    for (int step = 0; step < steps && Double.isFinite(cost); step++) {
      requireUninterrupted();
      cost += scheme.advance(mesh.node(cell) + step * h, h, x, u);
      System.arraycopy(x, 0, trajectory, (first + step + 1) * x.length, x.length);
    }
    costs[cell + 1] = cost;
    return Double.isFinite(cost) && isFinite(x);
  }

  @Override
  public double[] gradient(double[] control) {
    if (value(control) == Double.POSITIVE_INFINITY) {
      throw new IllegalStateException(
          "the simulation is not finite after t = " + (float) mesh.node(reached));
    }
    double[] gradient = new double[control.length];
    double[] lambda = new double[x.length];
    double[] byControl = new double[u.length];
    ode.terminalGradient(x, lambda);
    for (int cell = mesh.cells() - 1; cell >= 0; cell--) {
      System.arraycopy(control, cell * u.length, u, 0, u.length);
      Arrays.fill(byControl, 0);
      int steps = firstStep[cell + 1] - firstStep[cell];
      double h = mesh.measure(cell) / steps;
      for (int step = steps - 1; step >= 0; step--) {
        requireUninterrupted();
        loadState(firstStep[cell] + step);
        scheme.retreat(mesh.node(cell) + step * h, h, x, u, lambda, byControl);
      }
      if (!isFinite(byControl)) {
        throw new IllegalStateException(
            "the model has no finite derivative near t = "
                + (float) mesh.node(cell)
                + "; if it takes a root of 0, add a small number under the root");
      }
      System.arraycopy(byControl, 0, gradient, cell * u.length, u.length);
    }
    return gradient;
  }

  @Override
  public Optional<Objective> onMesh(Discretization coarser) {
    // The steps keep their length, since longer ones may be unstable.
    return coarser instanceof IntervalMesh other
        ? ode.copy()
            .map(
                copy ->
                    new Simulation(
                        copy,
                        initial,
                        new Stepping(other, u.length, stepping.implicit(), stepping.step())))
        : Optional.empty();
  }

  @Override
  public Optional<Objective> copy() {
    return ode.copy().map(copy -> new Simulation(copy, initial, stepping));
  }

  @Override
  public List<Trace> state(double[] control) {
    value(control);
    double[] times = new double[reached + 1];
    Arrays.setAll(times, mesh::node);
    List<Trace> traces = new ArrayList<>();
    for (String name : ode.stateNames()) {
      int state = traces.size();
      double[] values = new double[times.length];
      Arrays.setAll(values, node -> trajectory[firstStep[node] * x.length + state]);
      traces.add(Trace.overTime(name, times, values));
    }
    return traces;
  }

  @Override
  public List<String> warnings(double[] control) {
    double value = value(control);
    double finer = refinedValue(control, 2);
    if (agree(value, finer, WARNING_TOLERANCE)) {
      return List.of();
    }
    int substeps = 1;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      substeps = Math.max(substeps, stepping.substeps(cell));
    }
    return List.of(
        "the integration is too coarse: halving its steps changes the fit from "
            + (float) value
            + " to "
            + (float) finer
            + "; set substeps above "
            + substeps
            + (stepping.implicit() ? "" : ", or integrator = \"implicit\" for a stiff system"));
  }

  /** F with every step cut into parts, and nothing stored. */
  double refinedValue(double[] control, int parts) {
    System.arraycopy(initial, 0, x, 0, x.length);
    double cost = 0;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      System.arraycopy(control, cell * u.length, u, 0, u.length);
      int steps = parts * stepping.substeps(cell);
      double h = mesh.measure(cell) / steps;
      for (int step = 0; step < steps; step++) {
        requireUninterrupted();
        cost += scheme.advance(mesh.node(cell) + step * h, h, x, u);
        if (!Double.isFinite(cost) || !isFinite(x)) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return finiteOrRejected(cost + ode.terminalCost(x));
  }

  static boolean agree(double value, double finer, double tolerance) {
    return Double.isFinite(finer) && Math.abs(value - finer) <= tolerance * Math.abs(finer) + 1e-20;
  }

  /** A long simulation ends when a time limit or Ctrl-C interrupts its thread. */
  private static void requireUninterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new IllegalStateException("the simulation was interrupted");
    }
  }

  private void loadState(int step) {
    System.arraycopy(trajectory, step * x.length, x, 0, x.length);
  }

  private static double finiteOrRejected(double value) {
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
