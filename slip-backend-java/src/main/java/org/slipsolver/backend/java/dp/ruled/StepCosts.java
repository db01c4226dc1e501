package org.slipsolver.backend.java.dp.ruled;

import java.util.Arrays;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.unit.WholeUnit;

/**
 * What each step of a graph adds to a subproblem's value, and uses of its radius. Sizes are counted
 * in the smallest move of one cell, which usually makes them whole numbers.
 */
final class StepCosts {
  /** The share by which a distance or a measure may miss a whole number of units. */
  private static final double ROUNDING = 1e-11;

  final StepGraph graph;
  final double[] values;
  final double[] sizes;

  /** The sum of the values along the current control, which has the value 0 in the subproblem. */
  double stay;

  private final ControlSpace space;
  private final int levels;
  private final double[] jumps;
  private final double[] distances;
  private final double[] measures;
  private final double unit;
  private final boolean whole;

  /** No path has a larger size. */
  private final double largest;

  private final RunningSums valueSums;
  private final RunningSums sizeSums;

  StepCosts(StepGraph graph, ControlSpace space) {
    this.graph = graph;
    this.space = space;
    levels = space.levels().count();
    values = new double[graph.targets.length];
    sizes = new double[graph.targets.length];
    valueSums = new RunningSums(space.cells(), levels);
    sizeSums = new RunningSums(space.cells(), levels);
    jumps = new double[levels * levels];
    Arrays.setAll(jumps, pair -> space.jump(pair / levels, pair % levels));
    double[] steps = new double[levels * levels];
    double[] widths = new double[space.cells()];
    Arrays.setAll(steps, pair -> space.distance(pair / levels, pair % levels));
    Arrays.setAll(widths, space.graph()::measure);
    distances = WholeUnit.count(steps, WholeUnit.smallest(steps), ROUNDING);
    measures = WholeUnit.count(widths, WholeUnit.smallest(widths), ROUNDING);
    unit = WholeUnit.smallest(steps) * WholeUnit.smallest(widths);
    largest = Arrays.stream(measures).sum() * Arrays.stream(distances).max().orElse(0);
    whole =
        WholeUnit.of(steps, 1, ROUNDING).isPresent()
            && WholeUnit.of(widths, 1, ROUNDING).isPresent();
  }

  /** The radius in the unit of the sizes. */
  double budget(Subproblem subproblem) {
    double budget = Math.min(subproblem.budget() / unit * (1 + 3 * ROUNDING), 2 * largest);
    return whole ? Math.floor(budget) : budget;
  }

  void load(Subproblem subproblem) {
    stay = 0;
    for (int cell = 0; cell < measures.length; cell++) {
      loadCell(subproblem, cell);
    }
    if (!valueSums.areFinite()) {
      throw new BadInputException("the subproblem's terms overflow; scale cost and alpha down");
    }
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      loadSteps(vertex, subproblem.alpha());
    }
  }

  private void loadCell(Subproblem subproblem, int cell) {
    int current = subproblem.current(cell);
    for (int level = 0; level < levels; level++) {
      valueSums.put(cell, level, subproblem.stepCost(cell, level));
      sizeSums.put(cell, level, measures[cell] * distances[current * levels + level]);
    }
    if (cell > 0) {
      stay +=
          weight(cell, subproblem.alpha()) * jumps[subproblem.current(cell - 1) * levels + current];
    }
  }

  private void loadSteps(int vertex, double alpha) {
    int from = graph.positions[vertex];
    double weight = weight(from, alpha);
    int row = Math.max(0, graph.levels[vertex]) * levels;
    for (int step = graph.firstSteps[vertex]; step < graph.firstSteps[vertex + 1]; step++) {
      int target = graph.targets[step];
      int to = graph.positions[target];
      int level = graph.levels[target];
      values[step] = valueSums.between(from, to, level) + weight * jumps[row + level];
      sizes[step] = sizeSums.between(from, to, level);
    }
  }

  /** What a jump of 1 costs at a position. Those to boundary values are in the step costs. */
  private double weight(int position, double alpha) {
    return position == 0 || position == measures.length
        ? 0
        : alpha * space.chainLength(position - 1);
  }
}
