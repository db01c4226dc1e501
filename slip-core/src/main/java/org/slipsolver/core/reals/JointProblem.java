package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Unknown;
import org.slipsolver.core.reals.TimeRules.Inequality;
import org.slipsolver.core.smooth.Descent;
import org.slipsolver.core.smooth.Face;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.smooth.Mixture;
import org.slipsolver.core.smooth.Scales;
import org.slipsolver.core.smooth.Score;
import org.slipsolver.core.smooth.SmoothProblem;

/**
 * J and the constraints near a plan, as smooth functions of one vector x: the unknowns of a {@link
 * LevelUnknowns}, then the continuous controls, then the variables. The constraints are those of
 * the fit, and then the rows of the switching rules.
 */
final class JointProblem implements SmoothProblem {
  /** What the fit takes at x, and the nodes as shares of the interval's length. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Arguments(Point point, double[] shares, double span) {}

  /** A rule's row is a share of the interval, and has this weight for each unit of J's reach. */
  private static final double RULE_WEIGHT = 400;

  /** Of the quasi-Newton step that follows a gradient, in rough nanoseconds. */
  private static final double WORK_PER_UNKNOWN = 80;

  /** A large change of a variable near 0 is this share of its range. */
  private static final double LEAST_OF_RANGE = 0.01;

  /** The step of a difference quotient, as a share of a large change. */
  private static final double QUOTIENT_STEP = 1e-5;

  private final JointModel model;
  private final JointControl plan;

  /** How many of the constraints are the fit's. */
  private final int fitRows;

  private final LevelUnknowns levelUnknowns;
  private final List<Inequality> rules;
  private final Optional<Mixture> mixture;
  private final boolean byWeights;
  private final int[] starts;
  private final double[] held;
  private final double switchingCost;
  private final double firstSpan;
  private final int firstContinuous;
  private final int firstVariable;
  private final double[] lowest;
  private final double[] highest;

  JointProblem(
      JointModel model, JointControl plan, LevelUnknowns levelUnknowns, List<Inequality> rules) {
    this.model = model;
    this.plan = plan;
    this.levelUnknowns = levelUnknowns;
    this.rules = rules;
    mixture = levelUnknowns.mixture();
    byWeights = mixture.isPresent() && model.hasWeights();
    fitRows = model.rows(plan.cells());
    starts = plan.starts();
    held = model.space.levels().values(plan.control());
    switchingCost = mixture.isPresent() ? 0 : model.alpha * model.totalVariation(plan.control());
    firstSpan = model.span(plan.variables());
    firstContinuous = levelUnknowns.start().length;
    firstVariable = firstContinuous + plan.continuous().length;
    lowest = new double[firstVariable + plan.variables().length];
    highest = new double[lowest.length];
    for (int i = firstContinuous; i < lowest.length; i++) {
      lowest[i] = unknown(i).min();
      highest[i] = unknown(i).max();
    }
  }

  private Unknown unknown(int i) {
    return i < firstVariable
        ? model.continuous.get((i - firstContinuous) % model.continuous.size())
        : model.variables.get(i - firstVariable);
  }

  /** What a plan achieves as it stands. */
  static JointPoint evaluate(JointModel model, JointControl plan, double noise) {
    JointProblem problem = new JointProblem(model, plan, LevelUnknowns.HELD, List.of());
    return new JointPoint(
        plan, Score.of(problem, problem.at(problem.start()), plan.multipliers(), noise), false);
  }

  /** Where a descent from the plan has ended. For relaxed levels, x begins with their weights. */
  @SuppressWarnings("ArrayRecordComponent")
  record Minimum(JointPoint point, double[] x) {}

  Minimum minimise(Effort effort) {
    JointProblem priced = mixture.isPresent() ? this : relaxed(model, plan);
    Values scaled = priced.at(priced.start());
    if (!scaled.isFinite()) {
      return new Minimum(JointPoint.rejected(plan), start());
    }
    Scales scales = Scales.of(priced, scaled).withRows(rows(), RULE_WEIGHT);
    Values start = at(start());
    if (!start.isFinite()) {
      return new Minimum(JointPoint.rejected(plan), start.x());
    }
    Descent descent =
        new Descent(
            this,
            start,
            Lagrangian.of(scales, plan.multipliers(), effort.stiffness()),
            new Descent.Effort(effort.gradients(), effort.precision(), effort.cutoff()));
    Descent.End end = descent.withinTolerance();

    return new Minimum(new JointPoint(planAt(end), end.score(), descent.wasCutShort()), end.x());
  }

  /** Over the weights of all levels, from the plan's control. */
  static JointProblem relaxed(JointModel model, JointControl plan) {
    return new JointProblem(model, plan, new RelaxedLevels(model, plan), List.of());
  }

  @Override
  public int rows() {
    return fitRows + rules.size();
  }

  @Override
  public boolean isEquality(int row) {
    return row < fitRows && model.isEquality(row, plan.cells());
  }

  @Override
  public String name(int row) {
    return row < fitRows ? model.name(row, plan.cells()) : "rules";
  }

  @Override
  public double tolerance(int row) {
    return row < fitRows ? model.tolerance() : TimeRules.TOLERANCE;
  }

  @Override
  public double gradientWork() {
    return model.gradientWork();
  }

  /**
   * Each continuous control takes any value on a run of cells, and each variable moves by that
   * share of its reach.
   */
  @Override
  public double[] changed(double[] x, double share, SplittableRandom random) {
    double[] changed = x.clone();
    mixture.ifPresent(weights -> weights.change(changed, share, random));
    int count = model.continuous.size();
    int length = Math.max(1, (int) (share * plan.cells()));
    for (int k = 0; k < count; k++) {
      int first = firstContinuous + k + count * random.nextInt(plan.cells() - length + 1);
      double value = lowest[first] + random.nextDouble() * (highest[first] - lowest[first]);
      for (int cell = 0; cell < length; cell++) {
        changed[first + cell * count] = value;
      }
    }
    for (int i = firstVariable; i < x.length; i++) {
      changed[i] += share * reach(i, x) * random.nextDouble(-1, 1);
    }
    project(changed);
    return changed;
  }

  double[] start() {
    double[] x = Arrays.copyOf(levelUnknowns.start(), lowest.length);
    System.arraycopy(plan.continuous(), 0, x, firstContinuous, plan.continuous().length);
    System.arraycopy(plan.variables(), 0, x, firstVariable, plan.variables().length);
    project(x);
    return x;
  }

  /** A large change of a real unknown: its range, or less if its bounds are only a formality. */
  private double reach(int i, double[] x) {
    double range = highest[i] - lowest[i];
    return i < firstVariable
        ? range
        : Math.min(range, Math.max(Math.abs(x[i]), LEAST_OF_RANGE * range));
  }

  @Override
  public double[] metric(double[] x) {
    double[] metric = new double[x.length];
    Arrays.setAll(
        metric,
        i ->
            i < firstContinuous
                ? levelUnknowns.metric(i)
                : Math.max(
                    Double.MIN_NORMAL,
                    Math.pow(reach(i, x), 2) * (i < firstVariable ? plan.cells() : 1)));
    return metric;
  }

  @Override
  public void project(double[] x) {
    levelUnknowns.project(x);
    for (int i = firstContinuous; i < x.length; i++) {
      x[i] = x[i] < lowest[i] ? lowest[i] : x[i] > highest[i] ? highest[i] : x[i];
    }
  }

  @Override
  public void describeFace(double[] x, Face face) {
    levelUnknowns.describeFace(x, face);
    for (int i = firstContinuous; i < x.length; i++) {
      if (x[i] > lowest[i] && x[i] < highest[i]) {
        face.addFree(i);
      }
    }
  }

  private Arguments arguments(double[] x) {
    double[] variables = Arrays.copyOfRange(x, firstVariable, x.length);
    double[] shares = levelUnknowns.shares(x, plan.shares());
    double span = model.span(variables);
    return new Arguments(
        model.point(
            mixture.map(levels -> levels.argument(x)).orElse(held),
            variables,
            Arrays.copyOfRange(x, firstContinuous, firstVariable),
            model.nodes(shares, span)),
        shares,
        span);
  }

  @Override
  public Values at(double[] x) {
    Arguments at = arguments(x);
    Point point = at.point();
    double[] nodes = model.nodes(at.shares(), at.span());
    double objective =
        JointModel.increases(nodes) ? model.value(point, byWeights) : Double.POSITIVE_INFINITY;
    if (objective == Double.POSITIVE_INFINITY) {
      return new Values(x, objective, new double[0]);
    }
    for (int cell = 0; model.space.hasLevelCosts() && cell < plan.cells(); cell++) {
      objective += (nodes[cell + 1] - nodes[cell]) * levelCost(x, cell);
    }
    double[] constraints = Arrays.copyOf(model.constraints(point, byWeights, plan.cells()), rows());
    double[] times = Arrays.stream(starts).mapToDouble(node -> at.shares()[node]).toArray();
    for (int r = 0; r < rules.size(); r++) {
      constraints[fitRows + r] =
          (at.span() * rules.get(r).sum(times) - rules.get(r).limit()) / firstSpan;
    }
    return new Values(x, objective + switchingCost, constraints);
  }

  @Override
  public double[] gradient(double[] x, double[] multipliers) {
    Arguments at = arguments(x);
    Point partial =
        model.gradient(at.point(), byWeights, Arrays.copyOf(multipliers, fitRows), plan.cells());
    model.addWork(WORK_PER_UNKNOWN * lowest.length);
    double[] gradient = new double[lowest.length];
    System.arraycopy(
        partial.continuous(), 0, gradient, firstContinuous, partial.continuous().length);
    System.arraycopy(partial.variables(), 0, gradient, firstVariable, partial.variables().length);
    double[] byNode = partial.nodes();
    for (int cell = 0; model.space.hasLevelCosts() && cell < plan.cells(); cell++) {
      byNode[cell] -= levelCost(x, cell);
      byNode[cell + 1] += levelCost(x, cell);
    }
    for (int r = 0; r < rules.size(); r++) {
      Inequality row = rules.get(r);
      for (int k = 0; k < row.ends().length; k++) {
        byNode[starts[row.ends()[k]]] += multipliers[fitRows + r] * row.signs()[k] / firstSpan;
      }
    }
    double bySpan = 0;
    for (int node = 1; node < byNode.length; node++) {
      bySpan += byNode[node] * at.shares()[node];
      byNode[node] *= at.span();
    }
    for (int i = firstVariable; model.freeEnd && i < gradient.length; i++) {
      gradient[i] += bySpan * spanSlope(x, i);
    }
    levelUnknowns.pullBack(byNode, gradient);
    mixture.ifPresent(levels -> levels.pullBack(partial.control(), at.span(), gradient));
    return gradient;
  }

  /** Relaxed levels leave the control as it was. */
  private JointControl planAt(Descent.End end) {
    double[] x = end.x();
    return new JointControl(
        plan.control(),
        levelUnknowns.shares(x, plan.shares()),
        Arrays.copyOfRange(x, firstContinuous, firstVariable),
        Arrays.copyOfRange(x, firstVariable, x.length),
        end.multipliers().length == 0
            ? plan.multipliers()
            : Arrays.copyOf(end.multipliers(), fitRows),
        plan.perCell());
  }

  private double levelCost(double[] x, int cell) {
    return mixture.isPresent()
        ? mixture.get().levelCost(x, cell)
        : model.space.levelCost(plan.control()[cell]);
  }

  /** A difference quotient within the bounds, which is exact for an affine end. */
  private double spanSlope(double[] x, int i) {
    double step = QUOTIENT_STEP * reach(i, x);
    double[] above = Arrays.copyOfRange(x, firstVariable, x.length);
    double[] below = above.clone();
    int k = i - firstVariable;
    above[k] = Math.min(highest[i], above[k] + step);
    below[k] = Math.max(lowest[i], below[k] - step);
    return above[k] > below[k]
        ? (model.span(above) - model.span(below)) / (above[k] - below[k])
        : 0;
  }
}
