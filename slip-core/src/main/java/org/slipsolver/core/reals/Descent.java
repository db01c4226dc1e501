package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.List;
import org.slipsolver.core.reals.Prices.Scales;
import org.slipsolver.core.reals.SmoothProblem.Values;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * Finds a local minimum of a {@link SmoothProblem}: an augmented Lagrangian around quasi-Newton.
 */
final class Descent implements QuasiNewton.Function {
  /**
   * How hard to try.
   *
   * @param gradients the most steps
   * @param stiffness the first weights of the penalty, as a multiple of the balanced ones
   * @param precision a step is small if it gains this share of J's reach
   * @param cutoff gives up once J will not get below this
   */
  record Effort(int gradients, double stiffness, double precision, double cutoff) {}

  private static final int ROUNDS = 40;

  /** Gives up after so many rounds in which a large violation has hardly fallen. */
  private static final int PATIENCE = 4;

  /** Constraints are solved to this share of their tolerance. */
  private static final double MARGIN = 0.05;

  /** Constraints are nearly met if their breach costs less than this share of J's reach. */
  private static final double NEARLY = 1e-4;

  private final SmoothProblem problem;
  private final Effort effort;
  private final double reach;
  private final boolean[] equalities;
  private final double[] weights;
  private Lagrangian penalty;
  private double[] multipliers;
  private Values last;
  private int gradients;

  private Descent(SmoothProblem problem, Values start, Scales scales, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    last = start;
    reach = scales.reach();
    equalities = new boolean[problem.rows()];
    weights = new double[problem.rows()];
    for (int row = 0; row < weights.length; row++) {
      boolean ofFit = row < problem.fitRows;
      equalities[row] = ofFit && problem.model.isEquality(row, problem.plan.cells());
      weights[row] = effort.stiffness() * (ofFit ? scales.weights()[row] : 100 * reach);
    }
    multipliers = Arrays.copyOf(problem.plan.multipliers(), weights.length);
    penalty = Lagrangian.of(equalities, multipliers, weights);
  }

  /** Where a descent has ended. For relaxed levels, x begins with their weights. */
  @SuppressWarnings("ArrayRecordComponent")
  record End(JointPoint trial, double[] x) {}

  static End run(
      JointModel model,
      JointControl plan,
      LevelUnknowns levelUnknowns,
      List<TimeRules.Inequality> rules,
      Effort effort) {
    SmoothProblem problem = new SmoothProblem(model, plan, levelUnknowns, rules);
    Prices prices =
        levelUnknowns instanceof RelaxedLevels weights
            ? new Prices(model, plan, weights)
            : new Prices(model, plan);
    double[] x = problem.start();
    if (prices.isFinite()) {
      Scales scales = prices.scales();
      Values start = problem.at(x);
      if (Double.isFinite(start.objective())) {
        return new Descent(problem, start, scales, effort).minimise();
      }
    }
    return new End(JointPoint.rejected(plan), x);
  }

  /** What a plan achieves as it stands. */
  static JointPoint evaluate(JointModel model, JointControl plan, double noise) {
    SmoothProblem problem = new SmoothProblem(model, plan, LevelUnknowns.HELD, List.of());
    Values at = problem.at(problem.start());
    return Double.isFinite(at.objective())
        ? new JointPoint(plan, at.objective(), violation(problem, at), borrowed(plan, at), noise)
        : JointPoint.rejected(plan);
  }

  private End minimise() {
    End best = end(last);
    QuasiNewton search = new QuasiNewton(problem, last.x());
    double finest = effort.precision() * reach;
    double tolerance = problem.rows() == 0 ? finest : Math.max(finest, 1e-7 * reach);
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0, idle = 0;
        round < ROUNDS && idle < PATIENCE && last.x().length > 0;
        round++) {
      boolean settled = search.minimise(this, tolerance, () -> gradients < effort.gradients());
      double merit = value(search.position());
      double[] g = last.constraints();
      double[] before = multipliers;
      multipliers = penalty.slopes(g);
      End reached = end(last);
      double missed = missed(g);
      boolean done =
          missed <= 1 && tolerance <= 1e3 * finest && slack(g) <= reached.trial().noise();
      // The end has the better multipliers, so only a clear gain speaks for an earlier point.
      best = best.trial().improvesOn(reached.trial()) ? best : reached;
      // The penalised minimum is no higher than the constrained one.
      if (done || merit > effort.cutoff() + 100 * tolerance) {
        break;
      }
      if (!settled) {
        return missed > 1 ? restored(best) : best;
      }
      // A small breach may not fall until the weights have grown for many rounds.
      idle = missed > 0.8 * least && !nearlyMet(g) ? idle + 1 : 0;
      least = Math.min(least, Math.max(1, missed));
      double change = 0;
      for (int row = 0; row < g.length; row++) {
        change += Math.abs((multipliers[row] - before[row]) * g[row]);
      }
      tolerance = Math.min(tolerance, Math.max(1e-4 * change, missed > 1 ? 1e-17 * reach : finest));
      penalty = penalty.updated(g);
    }
    return best;
  }

  private End restored(End best) {
    End end =
        end(
            new Restoration(problem, last, equalities, weights)
                .until(at -> missed(at.constraints()) <= 1, effort.gradients() / 3));
    return JointPoint.BEST_FIRST.compare(end.trial(), best.trial()) < 0 ? end : best;
  }

  @Override
  public double value(double[] x) {
    if (x != last.x()) {
      last = problem.at(x);
    }
    return Double.isFinite(last.objective())
        ? last.objective() + penalty.penalty(last.constraints())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] gradient(double[] x) {
    value(x);
    gradients++;

    return problem.gradient(last, penalty.slopes(last.constraints()));
  }

  private End end(Values at) {
    double noise = 1e-8 * reach;
    for (int row = 0; row < multipliers.length; row++) {
      noise += 2 * Math.abs(multipliers[row]) * aim(row);
    }
    double violation = violation(problem, at);
    // Where the constraints cannot be met, the multipliers grow without meaning.
    JointControl plan =
        problem.planAt(
            at,
            violation == 0 || nearlyMet(at.constraints())
                ? multipliers
                : problem.plan.multipliers());
    return new End(
        new JointPoint(plan, at.objective(), violation, borrowed(plan, at), noise), at.x());
  }

  /** Twice the gain to first order, so that of two equal plans the more exact one wins. */
  private static double borrowed(JointControl plan, Values at) {
    double sum = 0;
    for (int row = 0; row < plan.multipliers().length; row++) {
      sum += Math.max(0, 2 * plan.multipliers()[row] * at.constraints()[row]);
    }
    return sum;
  }

  /** The largest breach, as a multiple of what is aimed at. */
  private double missed(double[] g) {
    double missed = 0;
    for (int row = 0; row < g.length; row++) {
      missed = Math.max(missed, (equalities[row] ? Math.abs(g[row]) : g[row]) / aim(row));
    }
    return missed;
  }

  /** Judged at the balanced weights, so neither a unit nor the tolerance matters. */
  private boolean nearlyMet(double[] g) {
    double cost = 0;
    for (int row = 0; row < g.length; row++) {
      cost += equalities[row] || g[row] > 0 ? weights[row] * g[row] * g[row] : 0;
    }
    return missed(g) <= 1 || cost < NEARLY * effort.stiffness() * reach;
  }

  /** What J loses by keeping away from constraints that have multipliers. */
  private double slack(double[] g) {
    double sum = 0;
    for (int row = 0; row < g.length; row++) {
      sum += Math.abs(multipliers[row] * g[row]);
    }
    return sum;
  }

  private double aim(int row) {
    return row < problem.fitRows ? MARGIN * problem.model.tolerance() : TimeRules.TOLERANCE;
  }

  /** A broken rule counts as a constraint that is broken as many times its tolerance. */
  private static double violation(SmoothProblem problem, Values at) {
    double tolerance = problem.model.tolerance();
    double worst = 0;
    for (int row = 0; row < problem.rows(); row++) {
      double g = at.constraints()[row];
      worst =
          Math.max(
              worst,
              row >= problem.fitRows
                  ? g * tolerance / (4 * TimeRules.TOLERANCE)
                  : g < 0 && problem.model.isEquality(row, problem.plan.cells()) ? -g : g);
    }
    return worst <= tolerance ? 0 : worst;
  }
}
