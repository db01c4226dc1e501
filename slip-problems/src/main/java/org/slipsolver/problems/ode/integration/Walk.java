package org.slipsolver.problems.ode.integration;

import org.slipsolver.api.JointFit.Point;

/** A simulation that shows one step at a time and stores nothing, for checks and messages. */
public final class Walk {
  private final Equations equations;
  private final Scheme scheme;
  private final CellSteps cut;
  private final Point point;

  /** The state before and after the last step, and its cell's u. */
  public final double[] before;

  public final double[] x;
  public final double[] u;

  private int cell;
  private int count;
  private int taken;

  private long total;
  private double length;
  private double stepCost;
  private double cost;

  /** Cuts each of the steps into parts. */
  public Walk(Equations equations, Steps steps, Point point, int parts) {
    this.equations = equations;
    cut = new CellSteps(steps, parts);
    this.point = point;

    scheme = equations.scheme(steps);
    before = new double[equations.states()];

    u = new double[equations.width()];
    enter(0);
    x = equations.start(u);
  }

  /** A long simulation ends when a time limit or Ctrl-C interrupts its thread. */
  public static void requireUninterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new IllegalStateException("the simulation was interrupted");
    }
  }

  /** Takes a step, and says whether the state and the cost stayed finite. */
  public boolean step() {
    requireUninterrupted();
    if (atNode()) {
      enter(cell + 1);
    }
    length = cut.length(taken);
    System.arraycopy(x, 0, before, 0, x.length);
    stepCost = scheme.advance(0, cut.time(taken++), length, x, u);
    total++;
    cost += stepCost;
    return Double.isFinite(cost) && Scheme.isFinite(x);
  }

  /** Steps up to a time or the end, and says whether all stayed finite. */
  public boolean lasts(double until) {
    boolean finite = Double.isFinite(cost) && Scheme.isFinite(x);
    while (finite && !atEnd() && time() < until) {
      finite = step();
    }
    return finite;
  }

  /** How many plain steps each step so far has taken besides itself. */
  public double extraSteps() {
    return (double) scheme.extraSteps() / Math.max(1, total);
  }

  private void enter(int next) {
    cell = next;
    taken = 0;
    count = cut.enter(point.nodes(), cell);
    equations.gather(point, cell, u);
  }

  public boolean atNode() {
    return taken == count;
  }

  public boolean atEnd() {
    return atNode() && cell + 2 == point.nodes().length;
  }

  /** The cell of the last step. */
  public int cell() {
    return cell;
  }

  /** The time of x. */
  public double time() {
    return cut.time(taken);
  }

  /** The length of the last step. */
  public double length() {
    return length;
  }

  public double stepCost() {
    return stepCost;
  }

  /** The running cost so far. */
  public double cost() {
    return cost;
  }

  /** Returns a new array of a mapping's values at x. */
  public double[] at(Mapping mapping) {
    return mapping.at(time(), x, u);
  }
}
