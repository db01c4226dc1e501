package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slipsolver.core.reals.SmoothProblem.Values;

/** The slopes at a plan by every level's weight on each cell, and by the reals. */
final class Prices {
  /** Constraints of more names than this share one scale. */
  private static final int MOST_NAMES = 16;

  /** Breaking a constraint by this share of its reach costs the same share of J's reach. */
  private static final double BALANCE = 0.1;

  private final SmoothProblem problem;
  private final Values at;
  private final int levels;
  private final int cells;

  Prices(JointModel model, JointControl plan, RelaxedLevels weights) {
    levels = model.space.levels().count();
    cells = plan.cells();
    problem = new SmoothProblem(model, plan, weights, List.of());
    at = problem.at(problem.start());
  }

  Prices(JointModel model, JointControl plan) {
    this(model, plan, RelaxedLevels.at(model.space, plan.control()));
  }

  boolean isFinite() {
    return Double.isFinite(at.objective());
  }

  /** What each level would add to the Lagrangian on each cell, at {@code cell * levels + level}. */
  double[] ofLevels() {
    double[] slopes =
        problem.gradient(at, Arrays.copyOf(problem.plan.multipliers(), problem.rows()));
    double[] prices = new double[cells * levels];
    Arrays.setAll(
        prices, i -> slopes[i] - slopes[i - i % levels + problem.plan.control()[i / levels]]);
    return prices;
  }

  /**
   * The scales of J and of the penalty, which no unit and no constant changes.
   *
   * @param reach how far J would move if every unknown moved far, to first order
   * @param weights of each of the fit's constraints in the augmented Lagrangian
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Scales(double reach, double[] weights) {}

  Scales scales() {
    int rows = problem.rows();
    double[] plain = problem.gradient(at, new double[rows]);
    double reach = Math.max(reach(plain), 1e-6 * Math.abs(at.objective()));
    reach = reach > 0 ? reach : 1;
    Map<String, Integer> numbers = new HashMap<>();
    int[] groups = new int[rows];
    Arrays.setAll(
        groups,
        row ->
            numbers.computeIfAbsent(
                problem.model.name(row, cells), name -> numbers.size() % MOST_NAMES));
    double[] weights = new double[rows];
    for (int group = 0; group < Math.min(numbers.size(), MOST_NAMES); group++) {
      int chosen = group;
      int[] members = IntStream.range(0, rows).filter(row -> groups[row] == chosen).toArray();
      double[] multipliers = new double[rows];
      IntStream.of(members).forEach(row -> multipliers[row] = 1.0 / members.length);
      double[] slopes = problem.gradient(at, multipliers);
      Arrays.setAll(slopes, i -> slopes[i] - plain[i]);
      double moves = reach(slopes);
      if (!(moves > problem.model.tolerance())) {
        moves =
            IntStream.of(members)
                    .mapToDouble(row -> Math.abs(at.constraints()[row]))
                    .max()
                    .orElseThrow()
                + problem.model.tolerance();
      }
      double weight = 2 / BALANCE * reach / (members.length * moves * moves);
      IntStream.of(members).forEach(row -> weights[row] = weight);
    }
    return new Scales(reach, weights);
  }

  private double reach(double[] slopes) {
    double sum = 0;
    for (int first = 0; first < cells * levels; first += levels) {
      double least = slopes[first];
      double most = least;
      for (int i = first + 1; i < first + levels; i++) {
        least = Math.min(least, slopes[i]);
        most = Math.max(most, slopes[i]);
      }
      sum += Double.isFinite(most - least) ? most - least : 0;
    }
    for (int i = cells * levels; i < slopes.length; i++) {
      sum += Double.isFinite(slopes[i]) ? Math.abs(slopes[i]) * problem.reach(i, at.x()) : 0;
    }
    return sum;
  }
}
