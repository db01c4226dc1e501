package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Unknown;
import org.slipsolver.core.reals.TimeRules.Inequality;

/**
 * J and the constraints near a plan, as smooth functions of one vector x: the unknowns of a {@link
 * LevelUnknowns}, then the continuous controls, then the variables. The constraints are those of
 * the fit, and then the rows of the switching rules.
 */
final class SmoothProblem implements QuasiNewton.Region {
  /** J and the constraints at x, which are empty if J is infinite. */
  @SuppressWarnings("ArrayRecordComponent")
  record Values(
      double[] x,
      double objective,
      double[] constraints,
      Point point,
      double[] shares,
      double span) {}

  /** Of the quasi-Newton step that follows a gradient, in rough nanoseconds. */
  private static final double WORK_PER_UNKNOWN = 80;

  final JointModel model;
  final JointControl plan;

  /** How many of the constraints are the fit's. */
  final int fitRows;

  private final LevelUnknowns levelUnknowns;
  private final List<Inequality> rules;
  private final Levels levels;
  private final boolean byWeights;
  private final int[] starts;
  private final double[] held;
  private final double switchingCost;
  private final double firstSpan;
  private final int firstContinuous;
  private final int firstVariable;
  private final double[] lowest;
  private final double[] highest;

  SmoothProblem(
      JointModel model, JointControl plan, LevelUnknowns levelUnknowns, List<Inequality> rules) {
    this.model = model;
    this.plan = plan;
    this.levelUnknowns = levelUnknowns;
    this.rules = rules;
    levels = model.space.levels();
    byWeights = levelUnknowns.isRelaxed() && model.hasWeights();
    fitRows = model.rows(plan.cells());
    starts = plan.starts();
    held = levels.values(plan.control());
    switchingCost =
        levelUnknowns.isRelaxed() ? 0 : model.alpha * model.totalVariation(plan.control());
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

  int rows() {
    return fitRows + rules.size();
  }

  double[] start() {
    double[] x = Arrays.copyOf(levelUnknowns.start(), lowest.length);
    System.arraycopy(plan.continuous(), 0, x, firstContinuous, plan.continuous().length);
    System.arraycopy(plan.variables(), 0, x, firstVariable, plan.variables().length);
    project(x);
    return x;
  }

  /** A large change of a real unknown: its range, or less if its bounds are only a formality. */
  double reach(int i, double[] x) {
    double range = highest[i] - lowest[i];
    return i < firstVariable ? range : Math.min(range, Math.max(Math.abs(x[i]), range / 100));
  }

  @Override
  public double[] metric(double[] x) {
    double[] metric = new double[x.length];
    Arrays.setAll(
        metric,
        i ->
            i < firstContinuous
                ? levelUnknowns.metric()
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
  public void alongFace(double[] x, double[] vector) {
    levelUnknowns.alongFace(x, vector);
    for (int i = firstContinuous; i < x.length; i++) {
      vector[i] = x[i] > lowest[i] && x[i] < highest[i] ? vector[i] : 0;
    }
  }

  Values at(double[] x) {
    double[] variables = Arrays.copyOfRange(x, firstVariable, x.length);
    double[] shares = levelUnknowns.shares(x, plan.shares());
    double span = model.span(variables);
    double[] nodes = model.nodes(shares, span);
    Point point =
        model.point(
            control(x), variables, Arrays.copyOfRange(x, firstContinuous, firstVariable), nodes);
    double objective =
        JointModel.increases(nodes) ? model.value(point, byWeights) : Double.POSITIVE_INFINITY;
    if (objective == Double.POSITIVE_INFINITY) {
      return new Values(x, objective, new double[0], point, shares, span);
    }
    for (int cell = 0; model.space.hasLevelCosts() && cell < plan.cells(); cell++) {
      objective += (nodes[cell + 1] - nodes[cell]) * levelCost(x, cell);
    }
    double[] constraints = Arrays.copyOf(model.constraints(point, byWeights, plan.cells()), rows());
    double[] times = rules.isEmpty() ? shares : times(shares);
    for (int r = 0; r < rules.size(); r++) {
      constraints[fitRows + r] =
          (span * rules.get(r).sum(times) - rules.get(r).limit()) / firstSpan;
    }
    return new Values(x, objective + switchingCost, constraints, point, shares, span);
  }

  /** The gradient of J + Σ multipliers[i]·gᵢ by x. */
  double[] gradient(Values at, double[] multipliers) {
    Point partial =
        model.gradient(at.point(), byWeights, Arrays.copyOf(multipliers, fitRows), plan.cells());
    model.addWork(WORK_PER_UNKNOWN * lowest.length);
    double[] gradient = new double[lowest.length];
    System.arraycopy(
        partial.continuous(), 0, gradient, firstContinuous, partial.continuous().length);
    System.arraycopy(partial.variables(), 0, gradient, firstVariable, partial.variables().length);
    double[] byNode = partial.nodes();
    for (int cell = 0; model.space.hasLevelCosts() && cell < plan.cells(); cell++) {
      byNode[cell] -= levelCost(at.x(), cell);
      byNode[cell + 1] += levelCost(at.x(), cell);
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
      gradient[i] += bySpan * spanSlope(at, i);
    }
    levelUnknowns.pullBack(byNode, gradient);
    if (levelUnknowns.isRelaxed()) {
      priceLevels(at, partial.control(), gradient);
    }
    return gradient;
  }

  /** The plan at x. Relaxed levels leave the control as it was. */
  JointControl planAt(Values at, double[] multipliers) {
    return new JointControl(
        plan.control(),
        at.shares(),
        at.point().continuous(),
        at.point().variables(),
        Arrays.copyOf(multipliers, fitRows),
        plan.perCell());
  }

  private double[] times(double[] shares) {
    return Arrays.stream(starts).mapToDouble(node -> shares[node]).toArray();
  }

  private double[] control(double[] x) {
    if (!levelUnknowns.isRelaxed() || byWeights) {
      return byWeights ? Arrays.copyOf(x, firstContinuous) : held;
    }
    int components = levels.components();
    double[] values = new double[held.length];
    for (int cell = 0, i = 0; cell < plan.cells(); cell++) {
      for (int level = 0; level < levels.count(); level++, i++) {
        for (int k = 0; k < components && x[i] != 0; k++) {
          values[cell * components + k] += x[i] * levels.value(level, k);
        }
      }
    }
    return values;
  }

  private void priceLevels(Values at, double[] byControl, double[] gradient) {
    int components = levels.components();
    for (int cell = 0, i = 0; cell < plan.cells(); cell++) {
      double width = at.span() * (at.shares()[cell + 1] - at.shares()[cell]);
      for (int level = 0; level < levels.count(); level++, i++) {
        gradient[i] = width * model.space.levelCost(level) + (byWeights ? byControl[i] : 0);
        for (int k = 0; k < components && !byWeights; k++) {
          gradient[i] += byControl[cell * components + k] * levels.value(level, k);
        }
      }
    }
  }

  private double levelCost(double[] x, int cell) {
    if (!levelUnknowns.isRelaxed()) {
      return model.space.levelCost(plan.control()[cell]);
    }
    double sum = 0;
    for (int level = 0; level < levels.count(); level++) {
      sum += x[cell * levels.count() + level] * model.space.levelCost(level);
    }
    return sum;
  }

  /** A difference quotient within the bounds, which is exact for an affine end. */
  private double spanSlope(Values at, int i) {
    double step = 1e-5 * reach(i, at.x());
    double[] above = at.point().variables().clone();
    double[] below = above.clone();
    int k = i - firstVariable;
    above[k] = Math.min(highest[i], above[k] + step);
    below[k] = Math.max(lowest[i], below[k] - step);
    return above[k] > below[k]
        ? (model.span(above) - model.span(below)) / (above[k] - below[k])
        : 0;
  }
}
