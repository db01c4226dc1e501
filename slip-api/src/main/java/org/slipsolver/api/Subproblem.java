package org.slipsolver.api;

/**
 * The trust-region subproblem (TRIP) at a current control ṽ:
 *
 * <pre>
 * minimise    Σ stepCost(T, v_T) + α·Σ length(E)·(jump of v − jump of ṽ across E)
 * subject to  Σ stepSize(T, v_T) ≤ Δ,  and v keeps the rules of the space
 * </pre>
 *
 * <p>ṽ is feasible with value 0, so the minimum is never positive. Immutable.
 */
public final class Subproblem {
  private final ControlSpace space;
  private final double alpha;
  private final double radius;
  private final double[] costs;
  private final boolean priced;
  private final int[] current;

  private Subproblem(
      ControlSpace space,
      double alpha,
      double radius,
      double[] costs,
      boolean priced,
      int[] current) {
    this.space = space;
    this.alpha = Require.notNegative("alpha", alpha);
    this.radius = Require.notNegative("radius", radius);
    this.costs = costs;
    this.priced = priced;
    this.current = current;
  }

  /**
   * Takes the costs c_T laid out like a control's values, and ṽ as level indices. ṽ must keep the
   * rules.
   */
  public static Subproblem of(
      ControlSpace space, double alpha, double radius, double[] costs, int[] current) {
    Require.length("cost", costs.length, space.size());
    return new Subproblem(
        space,
        alpha,
        radius,
        Require.finiteCopy("cost", costs),
        false,
        space.checkedWithRules("current", current));
  }

  /**
   * A subproblem whose costs need not be linear in a level's value. Only a backend that {@link
   * IntegerSubproblemSolver#takesPrices} may be given it.
   *
   * @param prices at {@code cell * levels + level}, what the cell costs at that level, with its
   *     measure already counted. Only the differences within a cell matter
   */
  public static Subproblem priced(
      ControlSpace space, double alpha, double radius, double[] prices, int[] current) {
    Require.length(
        "prices", prices.length, Math.multiplyExact(space.cells(), space.levels().count()));
    return new Subproblem(
        space,
        alpha,
        radius,
        Require.finiteCopy("prices", prices),
        true,
        space.checkedWithRules("current", current));
  }

  public Subproblem withRadius(double radius) {
    return new Subproblem(space, alpha, radius, costs, priced, current);
  }

  public Subproblem withAlpha(double alpha) {
    return new Subproblem(space, alpha, radius, costs, priced, current);
  }

  /** Whether the two are linked by {@link #withRadius}, so that work on one serves the other. */
  @Internal
  public boolean differsOnlyInRadius(Subproblem other) {
    return costs == other.costs && alpha == other.alpha;
  }

  public ControlSpace space() {
    return space;
  }

  public double alpha() {
    return alpha;
  }

  /** Δ. Compare sums with {@link #budget}, which allows for their rounding. */
  public double radius() {
    return radius;
  }

  /** Δ·(1 + 10⁻¹⁰): a solver must consider every control whose step is no larger. */
  public double budget() {
    return budget(radius);
  }

  static double budget(double radius) {
    return radius * (1 + 1e-10);
  }

  /** Whether this was made by {@link #priced}, and so has no c_T. */
  public boolean isPriced() {
    return priced;
  }

  /** A copy of the prices, if this {@link #isPriced}. */
  public double[] prices() {
    if (!priced) {
      throw new IllegalStateException("this subproblem has costs, not prices");
    }
    return costs.clone();
  }

  /** Entry {@code cell * components + component} of the c_T, unless this {@link #isPriced}. */
  public double cost(int index) {
    return linearCosts()[index];
  }

  /** A copy of the c_T, unless this {@link #isPriced}. */
  public double[] costs() {
    return linearCosts().clone();
  }

  private double[] linearCosts() {
    if (priced) {
      throw new IllegalStateException("this subproblem has prices; read them by stepCost");
    }
    return costs;
  }

  /** The level index of ṽ on a cell. */
  public int current(int cell) {
    return current[cell];
  }

  /** A copy of ṽ. */
  public int[] current() {
    return current.clone();
  }

  /**
   * All that moving one cell to a level adds to the objective, apart from facets: c_T·(v_T − ṽ_T)
   * or the change in price, the change in the cost per level, and α times the change in the jumps
   * to boundary values.
   */
  public double stepCost(int cell, int level) {
    int from = current[cell];
    Levels levels = space.levels();
    int components = levels.components();
    double sum = 0;
    if (priced) {
      sum = costs[cell * levels.count() + level] - costs[cell * levels.count() + from];
    } else {
      for (int k = 0; k < components; k++) {
        sum += costs[cell * components + k] * (levels.value(level, k) - levels.value(from, k));
      }
    }
    return sum
        + space.graph().measure(cell) * (space.levelCost(level) - space.levelCost(from))
        + alpha * (space.boundaryJump(cell, level) - space.boundaryJump(cell, from));
  }

  /** What moving one cell to a level uses of the radius: measure(T)·‖v_T − ṽ_T‖₁. */
  public double stepSize(int cell, int level) {
    return space.graph().measure(cell) * space.distance(current[cell], level);
  }

  /** The objective at a control, feasible or not. */
  public double value(int[] control) {
    double steps = 0;
    for (int cell = 0;
        (cell = Runs.nextDifference(current, control, cell)) < current.length;
        cell++) {
      steps += stepCost(cell, control[cell]);
    }
    return steps + alpha * (space.isChain() ? chainVariation(control) : variation(control));
  }

  /** Whether a control keeps the rules and lies within the radius, give or take a relative 10⁻⁹. */
  public boolean isFeasible(int[] control) {
    return space.distance(control, current) <= radius * (1 + 1e-9) && space.keepsRules(control);
  }

  /** What a control adds to the total variation across the facets. */
  private double variation(int[] control) {
    GraphMesh graph = space.graph();
    double sum = 0;
    for (int facet = 0; facet < graph.facets(); facet++) {
      int a = graph.firstCell(facet);
      int b = graph.secondCell(facet);
      if (control[a] != current[a] || control[b] != current[b]) {
        sum += graph.length(facet) * jumpChange(control, a, b);
      }
    }
    return sum;
  }

  /** The same, from the facets where either control switches. */
  private double chainVariation(int[] control) {
    double sum = 0;
    int next = Runs.end(control, 0);
    int nextCurrent = Runs.end(current, 0);
    for (int cell; (cell = Math.min(next, nextCurrent)) < current.length; ) {
      sum += space.chainLength(cell - 1) * jumpChange(control, cell - 1, cell);
      next = next == cell ? Runs.end(control, cell) : next;
      nextCurrent = nextCurrent == cell ? Runs.end(current, cell) : nextCurrent;
    }
    return sum;
  }

  private double jumpChange(int[] control, int a, int b) {
    return space.jump(control[a], control[b]) - space.jump(current[a], current[b]);
  }
}
