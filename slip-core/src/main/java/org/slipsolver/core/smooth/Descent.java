package org.slipsolver.core.smooth;

import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/**
 * Finds a local minimum of a {@link SmoothProblem}: the augmented Lagrangian around quasi-Newton.
 */
public final class Descent {
  /**
   * How hard to try.
   *
   * @param gradients the most steps
   * @param precision a step is small if it gains this share of the objective, or of its reach if
   *     that is less
   * @param cutoff gives up once the objective will not get below this
   */
  public record Effort(long gradients, double precision, double cutoff) {
    public Effort(long gradients, double precision) {
      this(gradients, precision, Double.POSITIVE_INFINITY);
    }
  }

  /**
   * Where a descent has ended.
   *
   * @param multipliers empty where the constraints cannot be met, as they then grow without meaning
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record End(double[] x, Score score, double[] multipliers) {}

  /** The most times that the weights may grow. */
  private static final int ROUNDS = 40;

  /**
   * The multipliers move after this share of the steps, within these bounds, even short of a
   * minimum.
   */
  private static final int SHARES = 8;

  private static final int SHORTEST_ROUND = 10;
  private static final int LONGEST_ROUND = 150;

  /** Gives up after so many rounds in which a large violation has not fallen to this share. */
  private static final int PATIENCE = 4;

  private static final double FALL = 0.8;

  /** Constraints are solved to this share of their tolerance. */
  private static final double MARGIN = 0.05;

  /** Constraints are nearly met if their {@link Scales#breach} is less than this. */
  private static final double NEARLY = 4e-4;

  /** The precision of the first round, whose multipliers are only a guess. */
  private static final double FIRST_PRECISION = 1e-7;

  /** Later, a step is small if it gains this share of the error that the multipliers leave. */
  private static final double OF_ERROR = 1e-4;

  /** A minimum is known only to so many times the gain of a small step. */
  private static final double SMALL_STEPS = 100;

  /** Objectives that differ by this share of the reach count as equal. */
  private static final double NOISE = 1e-8;

  private final SmoothProblem problem;
  private final Effort effort;
  private final Scales scales;
  private final Penalised function;
  private Lagrangian penalty;
  private Values position;
  private End best;
  private boolean cutShort;

  /** Starts at a point where the objective is finite. */
  public Descent(SmoothProblem problem, Values start, Lagrangian penalty, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    this.penalty = penalty;
    scales = penalty.scales();
    position = start;
    function = new Penalised(problem, start, penalty);
    best = end(start, penalty.multipliers());
  }

  /**
   * Goes on until the constraints are within their tolerance, and returns the best point on the
   * way.
   */
  public End withinTolerance() {
    try {
      minimise(true);
      if (missed(position) > 1 && (cutShort || scales.breach(position.constraints()) < NEARLY)) {
        End restored =
            end(
                Restoration.of(
                    problem, position, scales, at -> missed(at) <= 1, effort.gradients() / 3),
                penalty.slopes(position.constraints()));
        best = Score.BEST_FIRST.compare(restored.score(), best.score()) < 0 ? restored : best;
      }
    } catch (Stopped expected) {
      stop();
    }
    return best;
  }

  /**
   * Goes on only until the objective is near that of the constrained minimum, and returns the last
   * point.
   */
  public Values roughly() {
    try {
      minimise(false);
    } catch (Stopped expected) {
      stop();
    }
    return position;
  }

  /** Whether the steps or the time ran out before a minimum was reached. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** The steps that were taken. */
  public long gradients() {
    return function.gradients();
  }

  /** With the last multipliers. */
  public Lagrangian penalty() {
    return penalty;
  }

  private void stop() {
    cutShort = true;
    position = function.accepted();
    keep(end(position, penalty.slopes(position.constraints())));
  }

  private void minimise(boolean withinTolerance) {
    QuasiNewton search = new QuasiNewton(problem, position.x(), problem.gradientWork());
    double coarsest = problem.rows() == 0 ? 0 : FIRST_PRECISION * size();
    double least = Double.POSITIVE_INFINITY;
    cutShort = false;
    for (int round = 0, idle = 0; round < ROUNDS && idle < PATIENCE && position.x().length > 0; ) {
      Values from = position;
      double tolerance =
          Math.max(coarsest, withinTolerance && missed(from) > 1 ? 0 : effort.precision() * size());
      boolean settled = round(search, tolerance);
      if (penalty.hasStrayed(from.constraints(), position.constraints())
          && gradients() < effort.gradients()) {
        position = from;
        penalty = penalty.stiffened();
        search = new QuasiNewton(problem, from.x(), problem.gradientWork());
        round++;
        continue;
      }
      double[] g = position.constraints();
      double error = penalty.error(g);
      boolean accurate = settled || merit(from) - merit(position) < error;
      // The penalised minimum is no higher than the constrained one.
      boolean hopeless = settled && merit(position) > effort.cutoff() + SMALL_STEPS * tolerance;
      End reached = keep(end(position, penalty.slopes(g)));
      boolean met =
          withinTolerance
              ? missed(position) <= 1
                  && slack(position, reached.multipliers()) <= reached.score().noise()
              : error <= SMALL_STEPS * effort.precision() * size();
      boolean done =
          hopeless
              || (settled && met && tolerance <= 10 * SMALL_STEPS * effort.precision() * size());
      penalty = penalty.updated(g, accurate && !done);
      cutShort = !done && gradients() >= effort.gradients();
      if (done || cutShort) {
        return;
      }
      if (accurate) {
        round++;
        // A small breach may not fall until the weights have grown for many rounds.
        idle = missed(position) > FALL * least && reached.multipliers().length == 0 ? idle + 1 : 0;
        least = Math.min(least, Math.max(1, missed(position)));
      }
      coarsest = Math.min(coarsest, Math.max(OF_ERROR * error, Math.ulp(size()) / 10));
    }
  }

  /** Minimises with the present penalty; false if the round's steps run out first. */
  private boolean round(QuasiNewton search, double tolerance) {
    long steps =
        problem.rows() == 0
            ? effort.gradients()
            : Math.min(LONGEST_ROUND, Math.max(SHORTEST_ROUND, effort.gradients() / SHARES));
    long limit = Math.min(effort.gradients(), gradients() + steps);
    function.use(penalty);
    boolean settled = search.minimise(function, tolerance, () -> gradients() < limit);
    position = function.accepted();
    return settled;
  }

  /** A later point has the better multipliers, so only a clear gain speaks for an earlier one. */
  private End keep(End reached) {
    best = best.score().improvesOn(reached.score()) ? best : reached;
    return reached;
  }

  private End end(Values at, double[] multipliers) {
    double[] kept = nearlyMet(at, multipliers) ? multipliers : new double[0];
    double noise = NOISE * scales.reach();
    for (int row = 0; row < kept.length; row++) {
      noise += 2 * Math.abs(kept[row]) * MARGIN * problem.tolerance(row);
    }
    return new End(at.x(), Score.of(problem, at, kept, noise), kept);
  }

  /** The objective plus the present penalty. */
  public double merit(Values at) {
    return at.isFinite() ? at.objective() + penalty.penalty(at.constraints()) : at.objective();
  }

  /** What the precision is a share of. */
  private double size() {
    return Math.max(
        Math.min(scales.reach(), Math.abs(position.objective())), NOISE * scales.reach());
  }

  /** The largest breach, as a multiple of what is aimed at. */
  private double missed(Values at) {
    return Score.worstBreach(problem, at) / MARGIN;
  }

  /**
   * Not if the multipliers price the breach above the whole reach, as they come to where it cannot
   * be mended.
   */
  private boolean nearlyMet(Values at, double[] multipliers) {
    return (Score.worstBreach(problem, at) <= 1 || scales.breach(at.constraints()) < NEARLY)
        && slack(at, multipliers) < scales.reach();
  }

  /** What the constraints' distances from their limits are worth at the multipliers. */
  private static double slack(Values at, double[] multipliers) {
    double sum = 0;
    for (int row = 0; row < multipliers.length; row++) {
      sum += Math.abs(multipliers[row] * at.constraints()[row]);
    }
    return sum;
  }
}
