package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Subproblem;

/**
 * A subproblem in flat arrays, indexed by {@code cell * rungs + rung}. A route's value is the
 * offset, its cells' costs, and each facet's weight times the jump across it.
 */
final class Chain {
  final Ladder ladder;
  final int cells;
  final double[] costs;
  final double[] sizes;

  /** Of the facet after each cell. */
  final double[] weights;

  /** The route that others are described against: at first the current control. */
  final int[] reference;

  /** After {@link #relax}: the least priced value of all that follows a cell on a rung. */
  final double[] ahead;

  double valueOffset;
  double sizeOffset;

  /** Takes over the tables of a spent chain, if they fit. */
  Chain(Ladder ladder, int cells, @Nullable Chain spent) {
    this.ladder = ladder;
    this.cells = cells;
    int length = Math.multiplyExact(cells, ladder.count);
    Chain donor =
        spent != null && spent.cells == cells && spent.costs.length == length ? spent : null;
    costs = donor != null ? donor.costs : new double[length];
    sizes = donor != null ? donor.sizes : new double[length];
    ahead = donor != null ? donor.ahead : new double[length];
    weights = new double[cells];
    reference = new int[cells];
  }

  static Chain of(Subproblem subproblem, @Nullable Chain spent) {
    ControlSpace space = subproblem.space();
    Ladder ladder = new Ladder(space);
    Chain chain = new Chain(ladder, space.cells(), spent);
    int[] rungOf = new int[ladder.count];
    double[] heights = new double[ladder.count];
    for (int rung = 0; rung < ladder.count; rung++) {
      rungOf[ladder.levels[rung]] = rung;
      heights[rung] = space.levels().value(ladder.levels[rung], 0);
    }
    boolean linear = ladder.scalar && !space.hasLevelCosts();
    for (int cell = 0; cell < chain.cells; cell++) {
      chain.fill(subproblem, cell, rungOf[subproblem.current(cell)], heights, linear);
    }
    return chain;
  }

  /** Each cell's costs are lowered by the current jump after it, so that sums stay near 0. */
  private void fill(Subproblem subproblem, int cell, int from, double[] heights, boolean linear) {
    ControlSpace space = subproblem.space();
    int count = heights.length;
    reference[cell] = from;
    double currentJump = 0;
    if (cell + 1 < cells) {
      weights[cell] = subproblem.alpha() * space.chainLength(cell);
      currentJump =
          weights[cell] * space.jump(subproblem.current(cell), subproblem.current(cell + 1));
    }
    double measure = ladder.whole ? 1 : space.graph().measure(cell);
    boolean inner = linear && cell > 0 && cell + 1 < cells;
    for (int rung = 0; rung < count; rung++) {
      double cost =
          inner
              ? subproblem.cost(cell) * (heights[rung] - heights[from])
              : subproblem.stepCost(cell, ladder.levels[rung]);
      costs[cell * count + rung] = cost - currentJump;
      sizes[cell * count + rung] = measure * ladder.distances[from * count + rung];
    }
  }

  /** The route of least value + multiplier·size, in O(cells·rungs) for scalar levels. */
  Route relax(double multiplier) {
    lookAhead(multiplier);
    int count = ladder.count;
    int[] rungs = new int[cells];
    int rung = 0;
    double weight = 0;
    double value = valueOffset;
    double size = sizeOffset;
    for (int cell = 0; cell < cells; cell++) {
      int next = bestRung(cell, rung, weight, multiplier);
      value += weight * ladder.jumps[rung * count + next] + costs[cell * count + next];
      size += sizes[cell * count + next];
      rungs[cell] = next;
      rung = next;
      weight = weights[cell];
    }
    return new Route(rungs, value, size);
  }

  /** Fills {@link #ahead}. */
  void lookAhead(double multiplier) {
    double[] values = new double[ladder.count];
    for (int cell = cells - 1; cell > 0; cell--) {
      price(cell, multiplier, ahead, cell * values.length, values);
      ladder.cross(values, weights[cell - 1], ahead, (cell - 1) * values.length);
    }
  }

  /** For each cell, the least priced value of a route that leaves the given one there. */
  double[] detours(Route route, double multiplier) {
    double[] detours = new double[cells];
    double[] behind = new double[ladder.count];
    double[] values = new double[ladder.count];
    Arrays.fill(behind, valueOffset + multiplier * sizeOffset);
    for (int cell = 0; cell < cells; cell++) {
      price(cell, multiplier, behind, 0, values);
      double least = Double.POSITIVE_INFINITY;
      for (int rung = 0; rung < values.length; rung++) {
        double value = values[rung] + ahead[cell * values.length + rung];
        least = rung != route.rungs()[cell] && value < least ? value : least;
      }
      detours[cell] = least;
      ladder.cross(values, weights[cell], behind, 0);
    }
    return detours;
  }

  /** What one cell of a route adds to its value, with the facet after it. */
  double valueAt(int[] rungs, int cell) {
    double jump = cell + 1 < cells ? ladder.jumps[rungs[cell] * ladder.count + rungs[cell + 1]] : 0;
    return costs[cell * ladder.count + rungs[cell]] + weights[cell] * jump;
  }

  private void price(int cell, double multiplier, double[] table, int from, double[] values) {
    int at = cell * values.length;
    for (int rung = 0; rung < values.length; rung++) {
      values[rung] = costs[at + rung] + multiplier * sizes[at + rung] + table[from + rung];
    }
  }

  /** Ties go to the reference. */
  private int bestRung(int cell, int previous, double weight, double multiplier) {
    int count = ladder.count;
    int at = cell * count;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int rung = 0; rung < count; rung++) {
      double value =
          weight * ladder.jumps[previous * count + rung]
              + (costs[at + rung] + multiplier * sizes[at + rung] + ahead[at + rung]);
      if (value < least || (value == least && rung == reference[cell])) {
        least = value;
        best = rung;
      }
    }
    return best;
  }
}
