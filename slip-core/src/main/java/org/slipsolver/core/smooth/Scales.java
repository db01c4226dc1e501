package org.slipsolver.core.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/**
 * The scales of an objective and its constraints, which no unit and no constant changes. They come
 * from a few large changes, since the slopes at one point can be off by orders of magnitude.
 *
 * @param reach by how much those changes move the objective
 * @param weights the balanced weight of each constraint in the augmented Lagrangian
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scales(double reach, double[] weights, boolean[] equalities) {
  private static final int SAMPLES = 6;

  /**
   * The share of the cells that a change takes. Shorter ones follow those that cannot be simulated.
   */
  private static final double CHANGED = 0.25;

  /**
   * At the balanced weights, a breach as large as the samples' spread costs this many times the
   * objective's.
   */
  private static final double BALANCE = 5;

  /** A spread whose square is below this share of the size's is only rounding. */
  private static final double ROUNDING = 1e-12;

  /** Near a point. If nothing there can be simulated, everything is taken to be of size 1. */
  public static Scales of(SmoothProblem problem, Values at) {
    List<Values> samples = samples(problem, at);
    DoubleSummaryStatistics objectives =
        samples.stream().mapToDouble(Values::objective).summaryStatistics();
    double reach =
        objectives.getMax() > objectives.getMin() ? objectives.getMax() - objectives.getMin() : 1;
    boolean[] equalities = new boolean[problem.rows()];
    for (int row = 0; row < equalities.length; row++) {
      equalities[row] = problem.isEquality(row);
    }
    return new Scales(
        reach,
        Arrays.stream(squaredSpreads(problem, samples))
            .map(square -> BALANCE * reach / square)
            .toArray(),
        equalities);
  }

  private static List<Values> samples(SmoothProblem problem, Values at) {
    List<Values> samples = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (int tries = 0; tries < 3 * SAMPLES && samples.size() < SAMPLES; tries++) {
      double share = Math.scalb(CHANGED, samples.size() - tries);
      Values sample = tries == 0 ? at : problem.at(problem.changed(at.x(), share, random));
      if (sample.isFinite()) {
        samples.add(sample);
      }
    }
    return samples;
  }

  /** For each constraint, the sum of the squared spreads of all that have its name. */
  private static double[] squaredSpreads(SmoothProblem problem, List<Values> samples) {
    Map<String, double[]> byName = new HashMap<>();
    double[][] sums = new double[problem.rows()][];
    for (int row = 0; row < sums.length; row++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (Values sample : samples) {
        low = Math.min(low, sample.constraints()[row]);
        high = Math.max(high, sample.constraints()[row]);
      }
      sums[row] = byName.computeIfAbsent(problem.name(row), name -> new double[2]);
      if (Double.isFinite((high - low) * (high - low) + high * high)) {
        sums[row][0] += (high - low) * (high - low);
        sums[row][1] += high * high;
      }
    }
    // Constraints that no sample moves are scaled by their size.
    return Arrays.stream(sums)
        .mapToDouble(sum -> sum[0] > ROUNDING * sum[1] ? sum[0] : sum[1] > 0 ? sum[1] : 1)
        .toArray();
  }

  /** With further inequalities, whose own spread is about 1. */
  public Scales withRows(int rows, double weightPerReach) {
    double[] more = Arrays.copyOf(weights, rows);
    Arrays.fill(more, weights.length, rows, weightPerReach * reach);
    return new Scales(reach, more, Arrays.copyOf(equalities, rows));
  }

  /** What breaking the constraints costs at the balanced weights, as a share of the reach. */
  double breach(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] > 0 || equalities[i] ? weights[i] * values[i] * values[i] : 0;
    }
    return sum / reach;
  }
}
