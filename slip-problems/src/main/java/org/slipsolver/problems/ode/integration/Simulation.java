package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.JointFit.Point;

/**
 * Simulates points and differentiates the result. A new point is simulated from the first cell in
 * which it differs from the last one.
 */
public final class Simulation {
  private static final double[] NONE = {};

  /** The most numbers that are kept of the states within cells. Others are computed again. */
  private static final int MOST_KEPT = 1 << 18;

  private final Equations equations;
  private final CellSteps cut;
  private final Scheme scheme;
  private final int continuous;
  private final double[] x;
  private final double[] u;
  private final double[] g;

  /** m, and then the terminal constraints. */
  private final double[] ending;

  private final Adjoint adjoint;
  private final double[] byState;
  private final double[] byControl;

  /** A copy of the last point. All that is stored belongs to it up to the node {@code reached}. */
  private Point last = new Point(NONE, NONE, NONE, NONE);

  private int reached;

  /** At each node: the number of the next step, the state, and the running cost so far. */
  private int[] firstStep = {};

  private double[] states = NONE;
  private double[] costs = NONE;

  /** The values of all constraints. */
  private double[] excesses = NONE;

  /** The state before each step but a cell's first, as far as there is room; and so of one cell. */
  private double[] kept = NONE;

  private double[] withinCell = NONE;

  public Simulation(Equations equations, Steps steps) {
    this.equations = equations;
    cut = new CellSteps(steps, 1);
    scheme = equations.scheme(steps);
    continuous = equations.outline.reals().continuous().size();
    x = new double[equations.states()];
    u = new double[equations.width()];
    g = new double[equations.cellConstraints().size];
    ending = new double[equations.ending().size];
    adjoint = new Adjoint(x.length, u.length);
    byState = new double[x.length];
    byControl = new double[u.length];
  }

  /** Returns F, or infinity if it, a state or a constraint is not finite. */
  public double value(Point point) {
    adopt(point);
    int cells = cells();
    load(reached);
    for (; reached < cells; reached++) {
      if (!cross(reached)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    equations.gather(last, cells - 1, u);
    equations.ending().evaluate(last.nodes()[cells], x, u, ending);
    System.arraycopy(ending, 1, excesses, cells * g.length, ending.length - 1);
    double value = costs[cells] + ending[0];
    return Double.isFinite(value) && Scheme.isFinite(ending) ? value : Double.POSITIVE_INFINITY;
  }

  /** The last node that the last point reached. */
  public int reached() {
    return reached;
  }

  public double state(int node, int state) {
    return states[node * x.length + state];
  }

  /** The last point's running cost, if its F is finite. */
  public double runningCost() {
    return costs[reached];
  }

  public double terminalCost() {
    return ending[0];
  }

  public double[] constraints(Point point) {
    requireFinite(point);
    return excesses.clone();
  }

  private int cells() {
    return last.nodes().length - 1;
  }

  /** Makes the point the last one, and keeps what is stored up to their first difference. */
  private void adopt(Point point) {
    int cells = point.nodes().length - 1;
    if (point.control().length != cells * equations.components) {
      throw new BadInputException(
          "the control has "
              + point.control().length
              + " values, but needs "
              + cells * equations.components);
    }
    if (cells != cells()) {
      firstStep = new int[cells + 1];
      states = new double[(cells + 1) * x.length];
      costs = new double[cells + 1];
      excesses = new double[cells * g.length + ending.length - 1];
      last =
          new Point(
              point.control().clone(),
              point.variables().clone(),
              point.continuous().clone(),
              point.nodes().clone());
      reached = 0;
    }
    boolean sameStart = copyChanges(point.variables(), last.variables()) == Integer.MAX_VALUE;
    boolean sameEnd = point.nodes()[cells] == last.nodes()[cells];
    reached = sameStart && sameEnd ? reached : 0;
    reached = Math.min(reached, Math.max(0, copyChanges(point.nodes(), last.nodes()) - 1));
    reached =
        Math.min(
            reached,
            copyChanges(point.control(), last.control()) / Math.max(1, equations.components));
    reached =
        Math.min(
            reached, copyChanges(point.continuous(), last.continuous()) / Math.max(1, continuous));
    if (reached == 0) {
      equations.gather(last, 0, u);
      equations.initial().evaluate(last.nodes()[0], byState, u, x);
      System.arraycopy(x, 0, states, 0, x.length);
    }
  }

  /** Returns the index of the first change, or the largest int if there is none. */
  private static int copyChanges(double[] from, double[] to) {
    int changed = Arrays.mismatch(from, to);
    if (changed < 0) {
      return Integer.MAX_VALUE;
    }
    System.arraycopy(from, changed, to, changed, to.length - changed);
    return changed;
  }

  /** Moves x over a cell, and says whether all stayed finite. */
  private boolean cross(int cell) {
    double[] nodes = last.nodes();
    equations.gather(last, cell, u);
    int count = cut.enter(nodes, cell);
    double cost = costs[cell];
    int place = count > 1 ? placeOf(cell, count) : -1;
    for (int step = 0; step < count && Double.isFinite(cost); step++) {
      if (step > 0 && place >= 0) {
        System.arraycopy(x, 0, kept, place + (step - 1) * x.length, x.length);
      }
      Walk.requireUninterrupted();
      cost += scheme.advance(firstStep[cell] + step, cut.time(step), cut.length(step), x, u);
    }
    firstStep[cell + 1] = firstStep[cell] + count;
    costs[cell + 1] = cost;
    for (int i = 0; i < x.length; i++) {
      states[(cell + 1) * x.length + i] = x[i];
    }
    if (!Double.isFinite(cost) || !Scheme.isFinite(x)) {
      return false;
    }
    if (g.length > 0) {
      equations.cellConstraints().evaluate(nodes[cell + 1], x, u, g);
      System.arraycopy(g, 0, excesses, cell * g.length, g.length);
    }
    return Scheme.isFinite(g);
  }

  /** Where the states within a cell are kept, or −1 if there is no room. */
  private int placeOf(int cell, int count) {
    long end = (long) (firstStep[cell] - cell + count - 1) * x.length;
    if (end > kept.length && end <= MOST_KEPT) {
      kept = Arrays.copyOf(kept, (int) Math.min(MOST_KEPT, 2 * end));
    }
    return end > MOST_KEPT ? -1 : (firstStep[cell] - cell) * x.length;
  }

  /** Computes the states within a cell again. */
  private double[] recomputed(int cell, int count) {
    if (withinCell.length < count * x.length) {
      withinCell = new double[count * x.length];
    }
    load(cell);
    for (int step = 0; step + 1 < count; step++) {
      scheme.advance(firstStep[cell] + step, cut.time(step), cut.length(step), x, u);
      System.arraycopy(x, 0, withinCell, step * x.length, x.length);
    }
    return withinCell;
  }

  /**
   * Returns the gradient of F + Σ multipliers[i]·gᵢ, by one pass from the end to the start.
   *
   * @param multipliers empty if all are 0
   * @param timed whether the derivatives by the nodes are wanted
   */
  public Point gradient(Point point, double[] multipliers, boolean timed) {
    requireFinite(point);
    int cells = cells();
    Point gradient =
        new Point(
            new double[point.control().length],
            new double[point.variables().length],
            new double[point.continuous().length],
            new double[timed ? cells + 1 : 0]);
    adjoint.timed = timed;
    adjoint.clear();
    Arrays.fill(adjoint.byState, 0);
    double[] weights = new double[ending.length];
    weights[0] = 1;
    if (multipliers.length > 0) {
      System.arraycopy(multipliers, cells * g.length, weights, 1, weights.length - 1);
    }
    addAtNode(equations.ending(), cells, weights, gradient);
    for (int cell = cells - 1; cell >= 0; cell--) {
      equations.gather(last, cell, u);
      if (multipliers.length > 0 && takeMultipliers(multipliers, cell)) {
        addAtNode(equations.cellConstraints(), cell + 1, g, gradient);
      }
      retreat(cell, gradient.nodes());
      scatter(adjoint.byControl, cell, gradient);
      adjoint.clear();
    }
    if (point.variables().length > 0) {
      equations.initial().pullBack(last.nodes()[0], x, u, adjoint.byState, byState, byControl);
      scatter(byControl, 0, gradient);
    }
    return gradient;
  }

  /** Puts a cell's multipliers into g, and says whether any is not 0. */
  private boolean takeMultipliers(double[] multipliers, int cell) {
    boolean any = false;
    for (int i = 0; i < g.length; i++) {
      g[i] = multipliers[cell * g.length + i];
      any |= g[i] != 0;
    }
    return any;
  }

  private void addAtNode(Mapping mapping, int node, double[] weights, Point gradient) {
    load(node);
    double t = last.nodes()[node];
    mapping.pullBack(t, x, u, weights, byState, byControl);
    Scheme.combine(adjoint.byState, 1, byState, adjoint.byState);
    Scheme.combine(adjoint.byControl, 1, byControl, adjoint.byControl);
    if (adjoint.timed) {
      gradient.nodes()[node] += mapping.byTime(t, x, u, weights);
    }
  }

  /** Takes the adjoint back over a cell. */
  private void retreat(int cell, double[] byNode) {
    int first = firstStep[cell];
    int count = cut.enter(last.nodes(), cell);
    if (adjoint.timed && cut.endsAtBreak()) {
      byNode[cell + 1] += jumpAt(cell + 1, cut.length(count - 1));
    }
    int place = count > 1 ? placeOf(cell, count) : 0;
    double[] within = place >= 0 ? kept : recomputed(cell, count);
    for (int step = count - 1; step >= 0; step--) {
      Walk.requireUninterrupted();
      if (step == 0) {
        load(cell);
      } else {
        System.arraycopy(within, Math.max(0, place) + (step - 1) * x.length, x, 0, x.length);
      }
      scheme.retreat(first + step, cut.time(step), cut.length(step), x, u, adjoint);
      if (adjoint.timed) {
        double byStepStart = adjoint.byStart - adjoint.byLength;
        byNode[cell] += byStepStart * cut.byStart(step) + adjoint.byLength * cut.byStart(step + 1);
        byNode[cell + 1] += byStepStart * cut.byEnd(step) + adjoint.byLength * cut.byEnd(step + 1);
        adjoint.byStart = 0;
        adjoint.byLength = 0;
      }
    }
  }

  /**
   * The jump of λᵀf + ℓ at a node. A break stays where it is if its node moves on, so with this the
   * derivative by the node is the one to the right.
   */
  private double jumpAt(int node, double h) {
    load(node);
    double t = last.nodes()[node];
    double[] before = equations.rates().at(t - Scheme.inset(t, h), x, u);
    double[] after = equations.rates().at(t + Scheme.inset(t, h), x, u);
    Scheme.combine(after, -1, before, after);
    double jump = Scheme.dot(adjoint.byState, after) + after[x.length];
    return Double.isFinite(jump) ? jump : 0;
  }

  /** Adds a gradient by a cell's u to that by a point. */
  private void scatter(double[] byU, int cell, Point gradient) {
    int components = equations.components;
    for (int k = 0; k < components; k++) {
      gradient.control()[cell * components + k] += byU[k];
    }
    for (int k = 0; k < continuous; k++) {
      gradient.continuous()[cell * continuous + k] += byU[components + k];
    }
    for (int k = 0; k < gradient.variables().length; k++) {
      gradient.variables()[k] += byU[components + continuous + k];
    }
  }

  private void requireFinite(Point point) {
    if (value(point) == Double.POSITIVE_INFINITY) {
      throw new IllegalStateException(
          "the simulation is not finite after t = " + (float) last.nodes()[reached]);
    }
  }

  private void load(int node) {
    for (int i = 0; i < x.length; i++) {
      x[i] = states[node * x.length + i];
    }
  }
}
