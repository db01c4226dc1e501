package org.slipsolver.problems.ode.integration;

import java.util.Arrays;

/**
 * Alexander's diagonally implicit method of order 3, which is L-stable. Stage i solves Xᵢ = x + h·Σ
 * aᵢⱼ·f(Xⱼ) by Newton's method, and the last stage is the new state.
 */
final class ImplicitScheme implements Scheme {
  private static final Tableau TABLEAU = Tableau.IMPLICIT;
  private static final double GAMMA = TABLEAU.coefficient(0, 0);
  private static final int MAX_ITERATIONS = 40;
  private static final double TOLERANCE = 1e-12;

  /** A change below this that no longer shrinks is rounding. */
  private static final double NOISE = 1e-9;

  /** The most numbers that are kept of earlier steps. */
  private static final int MOST_KEPT = 1 << 19;

  private final Mapping system;
  private final int size;
  private final double[][] stages;
  private final double[][] rates;
  private final double[][] byStage;
  private final double[] known;
  private final double[] weights;
  private final double[] values;
  private final double[] row;
  private final double[] stageByControl;
  private final NewtonMatrix matrix;
  private final double[] right;
  private final double[] solution;

  /**
   * By a step's number: its t, h, x, u and stages, which spare {@link #retreat} Newton's method.
   * There is room only for steps that have retreated before.
   */
  private double[][] kept = {};

  private final double[] key;

  ImplicitScheme(Mapping system) {
    this.system = system;
    size = system.size - 1;
    stages = new double[3][size];
    rates = new double[3][size];
    byStage = new double[3][size];
    known = new double[size];
    weights = new double[size + 1];
    values = new double[size + 1];
    row = new double[size];
    stageByControl = new double[system.width];
    matrix = new NewtonMatrix(size);
    right = new double[size];
    solution = new double[size];
    key = new double[2 + size + system.width];
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    factor(TABLEAU.time(t, h, 0), h, x, u, false);
    double cost = 0;
    for (int stage = 0; stage < 3; stage++) {
      System.arraycopy(x, 0, known, 0, size);
      for (int earlier = 0; earlier < stage; earlier++) {
        Scheme.combine(known, h * TABLEAU.coefficient(stage, earlier), rates[earlier], known);
      }
      double[] state = stages[stage];
      System.arraycopy(stage == 0 ? x : stages[stage - 1], 0, state, 0, size);
      if (!solveStage(TABLEAU.time(t, h, stage), h, state, u)) {
        return Double.NaN;
      }
      system.evaluate(TABLEAU.time(t, h, stage), state, u, values);
      cost += h * TABLEAU.weight(stage) * values[size];
      // Not f itself, which would multiply Newton's error by the stiffness.
      for (int i = 0; i < size; i++) {
        rates[stage][i] = (state[i] - known[i]) / (h * GAMMA);
      }
    }
    if (step < kept.length) {
      System.arraycopy(key(t, h, x, u), 0, kept[step], 0, key.length);
      for (int stage = 0; stage < 3; stage++) {
        System.arraycopy(stages[stage], 0, kept[step], key.length + stage * size, size);
      }
    }
    System.arraycopy(stages[2], 0, x, 0, size);
    return cost;
  }

  private double[] key(double t, double h, double[] x, double[] u) {
    key[0] = t;
    key[1] = h;
    System.arraycopy(x, 0, key, 2, size);
    System.arraycopy(u, 0, key, 2 + size, system.width);
    return key;
  }

  private void recallStages(int step, double t, double h, double[] x, double[] u) {
    int length = key.length + 3 * size;
    if (step >= kept.length && kept.length < MOST_KEPT / length) {
      kept = new double[Math.min(2 * step + 1, MOST_KEPT / length)][length];
    }
    if (step < kept.length
        && Arrays.equals(key(t, h, x, u), 0, key.length, kept[step], 0, key.length)) {
      for (int stage = 0; stage < 3; stage++) {
        System.arraycopy(kept[step], key.length + stage * size, stages[stage], 0, size);
      }
    } else {
      advance(step, t, h, x, u);
    }
  }

  /** Solves X = known + hγ·f(X), with a new Jacobian whenever convergence is slow. */
  private boolean solveStage(double t, double h, double[] state, double[] u) {
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      system.evaluate(t, state, u, values);
      for (int i = 0; i < size; i++) {
        right[i] = known[i] + h * GAMMA * values[i] - state[i];
      }
      matrix.solve(right, solution);
      double change = relativeChange(state);
      boolean slow = change > before / 10;
      if (slow && change > NOISE) {
        // The step of an old Jacobian is dropped, since it can lead to a spurious root.
        factor(t, h, state, u, false);
        matrix.solve(right, solution);
        change = relativeChange(state);
      }
      Scheme.combine(state, 1, solution, state);
      // What is left after this step is about its size times the rate of convergence.
      if (slow ? change <= NOISE : change * (iteration < 2 ? 1 : change / before) <= TOLERANCE) {
        return true;
      }
      if (Double.isNaN(change)) {
        return false;
      }
      before = change;
    }
    return false;
  }

  /** Newton's next change, relative to each state or, for one near 0, to the largest. */
  private double relativeChange(double[] state) {
    double largest = 0;
    for (double value : state) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    double floor = Math.max(Double.MIN_NORMAL, 1e-4 * largest);
    double change = 0;
    for (int i = 0; i < size; i++) {
      double scale = floor + Math.abs(state[i]) + Math.abs(known[i]) + Math.abs(solution[i]);
      change = Math.max(change, Math.abs(solution[i]) / scale);
    }
    return change;
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    recallStages(step, t, h, x, u);
    double[] lambda = adjoint.byState;
    // The gradient μ by stage i's rate solves (I − hγJᵀ)μ = hbᵢ(λ + hγ∇ℓ) + h·Σⱼ aⱼᵢ·byStage[j].
    for (int stage = 2; stage >= 0; stage--) {
      double time = TABLEAU.time(t, h, stage);
      double weight = h * TABLEAU.weight(stage);
      factor(time, h, stages[stage], u, true);
      weights[size] = weight * h * GAMMA;
      system.pullBack(time, stages[stage], u, weights, row, stageByControl);
      Scheme.combine(row, weight, lambda, right);
      for (int later = stage + 1; later < 3; later++) {
        Scheme.combine(right, h * TABLEAU.coefficient(later, stage), byStage[later], right);
      }
      matrix.solve(right, solution);
      System.arraycopy(solution, 0, weights, 0, size);
      weights[size] = weight;
      system.pullBack(time, stages[stage], u, weights, byStage[stage], stageByControl);
      Scheme.combine(adjoint.byControl, 1, stageByControl, adjoint.byControl);
      if (adjoint.timed) {
        system.evaluate(time, stages[stage], u, values);
        adjoint.byLength += Scheme.dot(weights, values) / h;
        adjoint.addByTime(TABLEAU.share(stage), system.byTime(time, stages[stage], u, weights));
      }
    }
    for (double[] share : byStage) {
      Scheme.combine(lambda, 1, share, lambda);
    }
  }

  /** Factors I − hγJ or its transpose. Leaves the weights at 0. */
  private void factor(double t, double h, double[] x, double[] u, boolean transposed) {
    Arrays.fill(weights, 0);
    for (int i = 0; i < size; i++) {
      weights[i] = 1;
      system.pullBack(t, x, u, weights, row, stageByControl);
      weights[i] = 0;
      for (int j = 0; j < size; j++) {
        matrix.rows[transposed ? j : i][transposed ? i : j] = (i == j ? 1 : 0) - h * GAMMA * row[j];
      }
    }
    matrix.factor();
  }
}
