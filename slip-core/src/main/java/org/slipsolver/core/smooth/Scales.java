package org.slipsolver.core.smooth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.slipsolver.core.smooth.SmoothProblem.Values;

/**
 * The scales of an objective and its constraints, which no unit and no constant changes.
 *
 * @param reach how far the objective would move if every unknown moved far, to first order
 * @param weights the balanced weight of each constraint in the augmented Lagrangian
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scales(double reach, double[] weights, boolean[] equalities) {
  /** Each scale costs a gradient, so constraints of more names than this share theirs. */
  private static final int MOST_NAMES = 16;

  /** Breaking a constraint by this share of its reach costs the same share of the objective's. */
  private static final double BALANCE = 0.1;

  /** Where the slopes vanish, the reach is this share of the objective. */
  private static final double LEAST_REACH = 1e-6;

  /** At a point. Where the objective is infinite, everything is taken to be of size 1. */
  public static Scales of(SmoothProblem problem, Values at) {
    int rows = problem.rows();
    double[] plain = at.isFinite() ? problem.gradient(at.x(), new double[rows]) : new double[0];
    double found =
        at.isFinite()
            ? Math.max(problem.reach(at.x(), plain), LEAST_REACH * Math.abs(at.objective()))
            : 1;
    Scales scales = new Scales(found > 0 ? found : 1, new double[rows], new boolean[rows]);
    Map<String, Integer> numbers = new HashMap<>();
    int[] groups = new int[rows];
    for (int row = 0; row < rows; row++) {
      groups[row] = numbers.computeIfAbsent(problem.name(row), name -> numbers.size() % MOST_NAMES);
      scales.equalities[row] = problem.isEquality(row);
    }
    for (int group = 0; group < Math.min(numbers.size(), MOST_NAMES); group++) {
      int chosen = group;
      int[] members = IntStream.range(0, rows).filter(row -> groups[row] == chosen).toArray();
      double moves = at.isFinite() ? meanReach(problem, at, plain, members) : 1;
      double weight = 2 / BALANCE * scales.reach / (members.length * moves * moves);
      IntStream.of(members)
          .forEach(row -> scales.weights[row] = Math.max(weight, Double.MIN_NORMAL));
    }
    return scales;
  }

  /** The reach of the mean of some constraints, or their size if nothing moves it. */
  private static double meanReach(SmoothProblem problem, Values at, double[] plain, int[] members) {
    double[] multipliers = new double[problem.rows()];
    IntStream.of(members).forEach(row -> multipliers[row] = 1.0 / members.length);
    double moves =
        problem.reach(at.x(), Vectors.sum(problem.gradient(at.x(), multipliers), -1, plain));
    double tolerance = problem.tolerance(members[0]);
    if (moves > tolerance) {
      return moves;
    }
    double size =
        tolerance
            + IntStream.of(members)
                .mapToDouble(row -> Math.abs(at.constraints()[row]))
                .max()
                .orElseThrow();
    return size > 0 ? size : 1;
  }

  /** With further inequalities, whose own reach is about 1. */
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
