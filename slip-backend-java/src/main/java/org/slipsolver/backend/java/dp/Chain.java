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

  private final double[] scratch;
  private double[] behind;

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
    behind = donor != null ? donor.behind : new double[0];
    weights = new double[cells];
    scratch = new double[ladder.count];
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
    for (int cell = 0; cell < chain.cells; cell++) {
      chain.reference[cell] = rungOf[subproblem.current(cell)];
    }
    double[] currentJumps = new double[chain.cells];
    for (int cell = 0; cell + 1 < chain.cells; cell++) {
      chain.weights[cell] = subproblem.alpha() * space.chainLength(cell);
      currentJumps[cell] =
          chain.weights[cell]
              * ladder.jumps[chain.reference[cell] * ladder.count + chain.reference[cell + 1]];
    }
    for (int rung = 0; rung < ladder.count; rung++) {
      chain.fill(subproblem, rung, heights, currentJumps);
    }
    return chain;
  }

  /**
   * Each cell's costs are lowered by the current jump after it, so that sums stay near 0. The first
   * loop has the linear term; the second mends the cells whose step cost has more than that.
   */
  private void fill(Subproblem subproblem, int rung, double[] heights, double[] currentJumps) {
    int count = heights.length;
    double height = heights[rung];
    double[] distances = Arrays.copyOfRange(ladder.distances, rung * count, (rung + 1) * count);
    for (int cell = 0, at = rung; cell < cells; cell++, at += count) {
      int from = reference[cell];
      costs[at] = subproblem.cost(cell) * (height - heights[from]) - currentJumps[cell];
      sizes[at] = distances[from];
    }
    int stride = ladder.scalar && !ladder.priced ? Math.max(1, cells - 1) : 1;
    for (int cell = 0; cell < cells; cell += stride) {
      costs[cell * count + rung] =
          subproblem.stepCost(cell, ladder.levels[rung]) - currentJumps[cell];
    }
    for (int cell = 0; !ladder.whole && cell < cells; cell++) {
      sizes[cell * count + rung] *= subproblem.space().graph().measure(cell);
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
      int at = cell * count + rung;
      boolean stays = weight > 0 && price(at, multiplier) + ahead[at] == ahead[at - count];
      if (!stays) {
        int next = bestRung(cell, rung, weight, multiplier);
        value += weight * ladder.jumps[rung * count + next];
        at += next - rung;
        rung = next;
      }
      value += costs[at];
      size += sizes[at];
      rungs[cell] = rung;
      weight = weights[cell];
    }
    return new Route(rungs, value, size);
  }

  /** Fills {@link #ahead}. */
  void lookAhead(double multiplier) {
    lookAhead(multiplier, ahead);
  }

  /** Fills a table like {@link #ahead}, whose last cell's entries must be 0. */
  void lookAhead(double multiplier, double[] table) {
    for (int cell = cells - 1; cell > 0; cell--) {
      cross(cell, cell - 1, weights[cell - 1], multiplier, table);
    }
  }

  /** For each cell, the least priced value of a route that leaves the given one there. */
  double[] detours(Route route, double multiplier) {
    int count = ladder.count;
    if (behind.length == 0) {
      behind = new double[ahead.length];
    }
    Arrays.fill(behind, 0, count, valueOffset + multiplier * sizeOffset);
    for (int cell = 0; cell + 1 < cells; cell++) {
      cross(cell, cell + 1, weights[cell], multiplier, behind);
    }
    int[] rungs = route.rungs();
    double[] detours = new double[cells];
    Arrays.fill(detours, Double.POSITIVE_INFINITY);
    for (int rung = 0; rung < count; rung++) {
      for (int cell = 0; cell < cells; cell++) {
        int at = cell * count + rung;
        if (rung != rungs[cell]) {
          detours[cell] = least(detours[cell], behind[at] + price(at, multiplier) + ahead[at]);
        }
      }
    }
    return detours;
  }

  /** What one cell of a route adds to its value, with the facet after it. */
  double valueAt(int[] rungs, int cell) {
    double jump = cell + 1 < cells ? ladder.jumps[rungs[cell] * ladder.count + rungs[cell + 1]] : 0;
    return costs[cell * ladder.count + rungs[cell]] + weights[cell] * jump;
  }

  private double price(int at, double multiplier) {
    return costs[at] + multiplier * sizes[at];
  }

  /** Carries a table of least priced values over a cell and the facet to its neighbour. */
  private void cross(int cell, int neighbour, double weight, double multiplier, double[] table) {
    int count = ladder.count;
    if (ladder.scalar && count >= 2 && count <= 5) {
      crossFewRungs(cell * count, neighbour * count, weight, multiplier, table);
    } else {
      for (int rung = 0; rung < count; rung++) {
        scratch[rung] = price(cell * count + rung, multiplier) + table[cell * count + rung];
      }
      ladder.cross(scratch, weight, table, neighbour * count);
    }
  }

  /** The two sweeps for two to five rungs, unrolled: loops this short cost more than their work. */
  private void crossFewRungs(int from, int to, double weight, double multiplier, double[] table) {
    double[] gaps = ladder.gaps;
    double v0 = price(from, multiplier) + table[from];
    double v1 = least(price(from + 1, multiplier) + table[from + 1], v0 + weight * gaps[1]);
    if (gaps.length > 2) {
      double v2 = least(price(from + 2, multiplier) + table[from + 2], v1 + weight * gaps[2]);
      if (gaps.length > 3) {
        v2 = crossUpperRungs(from, to, weight, multiplier, table, v2);
      }
      table[to + 2] = v2;
      v1 = least(v1, v2 + weight * gaps[2]);
    }
    table[to + 1] = v1;
    table[to] = least(v0, v1 + weight * gaps[1]);
  }

  private double crossUpperRungs(
      int from, int to, double weight, double multiplier, double[] table, double v2) {
    double[] gaps = ladder.gaps;
    double v3 = least(price(from + 3, multiplier) + table[from + 3], v2 + weight * gaps[3]);
    if (gaps.length > 4) {
      double v4 = least(price(from + 4, multiplier) + table[from + 4], v3 + weight * gaps[4]);
      table[to + 4] = v4;
      v3 = least(v3, v4 + weight * gaps[4]);
    }
    table[to + 3] = v3;
    return least(v2, v3 + weight * gaps[3]);
  }

  /** Faster than Math.min, which also orders NaN and signed zeros. */
  private static double least(double a, double b) {
    return b < a ? b : a;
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
              + (price(at + rung, multiplier) + ahead[at + rung]);
      if (value < least || (value == least && rung == reference[cell])) {
        least = value;
        best = rung;
      }
    }
    return best;
  }
}
