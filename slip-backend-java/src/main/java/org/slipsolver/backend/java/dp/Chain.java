package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A subproblem in flat arrays, indexed by {@code cell * ranks + rank}. A route's value is the
 * offset, its cells' costs, and each facet's weight times the jump across it.
 */
public final class Chain implements BudgetDual {
  private static final int SHORTEST_TO_RESTRICT = 48;

  /** A part with a larger share of the cells does not pay for being copied. */
  private static final double LARGEST_PART = 0.6;

  final SortedLevels sorted;
  final int cells;
  public final double[] costs;
  public final double[] sizes;

  /** Of the facet after each cell. */
  public final double[] weights;

  /** The route that others are described against: at first the current control. */
  public final int[] reference;

  /** After {@link #relax}: the least priced value of all that follows a cell on a rank. */
  final double[] ahead;

  private final double[] scratch;
  private double[] behind = new double[0];

  public double valueOffset;
  public double sizeOffset;

  public Chain(SortedLevels sorted, int cells) {
    this.sorted = sorted;
    this.cells = cells;
    int length = Math.multiplyExact(cells, sorted.count);
    costs = new double[length];
    sizes = new double[length];
    ahead = new double[length];
    weights = new double[cells];
    scratch = new double[sorted.count];
    reference = new int[cells];
  }

  /** Takes O(cells·ranks) for scalar levels. */
  @Override
  public Route relax(double multiplier) {
    lookAhead(multiplier, ahead);
    int count = sorted.count;
    int[] ranks = new int[cells];
    int rank = 0;
    double weight = 0;
    double value = valueOffset;
    double size = sizeOffset;
    for (int cell = 0; cell < cells; cell++) {
      int at = cell * count + rank;
      boolean stays = weight > 0 && price(at, multiplier) + ahead[at] == ahead[at - count];
      if (!stays) {
        int next = bestRank(cell, rank, weight, multiplier);
        value += weight * sorted.jumps[rank * count + next];
        at += next - rank;
        rank = next;
      }
      value += costs[at];
      size += sizes[at];
      ranks[cell] = rank;
      weight = weights[cell];
    }
    return new Route(ranks, value, size);
  }

  @Override
  public @Nullable Restriction between(Route held, Route... others) {
    if (cells < SHORTEST_TO_RESTRICT) {
      return null;
    }
    int[] free = new int[(int) (LARGEST_PART * cells)];
    int count = 0;
    for (int cell = 0; cell < cells; cell++) {
      boolean differs = false;
      for (Route other : others) {
        differs |= held.choices()[cell] != other.choices()[cell];
      }
      if (differs) {
        if (count == free.length) {
          return null;
        }
        free[count++] = cell;
      }
    }
    return count == 0 ? null : new Restriction(this, held, Arrays.copyOf(free, count));
  }

  /** What it costs to leave a route, which must be a best one at the last multiplier relaxed. */
  CellDetours detours(Route held, double multiplier) {
    return new CellDetours(held, detourValues(held, multiplier));
  }

  /** Takes a rank away from a cell. */
  void bar(int cell, int rank) {
    costs[cell * sorted.count + rank] = Double.POSITIVE_INFINITY;
  }

  /** A route of least size. Its value is infinite if some cell has no rank left. */
  Route smallest() {
    int count = sorted.count;
    int[] ranks = new int[cells];
    double size = sizeOffset;
    for (int cell = 0; cell < cells; cell++) {
      double least = Double.POSITIVE_INFINITY;
      for (int rank = 0, at = cell * count; rank < count; rank++, at++) {
        if (sizes[at] < least && costs[at] < Double.POSITIVE_INFINITY) {
          least = sizes[at];
          ranks[cell] = rank;
        }
      }
      size += least;
    }
    double value = valueOffset;
    for (int cell = 0; cell < cells; cell++) {
      value += valueAt(ranks, cell);
    }
    return new Route(ranks, value, size);
  }

  /** Fills {@link #ahead} or a table like it, whose last cell's entries must be 0. */
  void lookAhead(double multiplier, double[] table) {
    for (int cell = cells - 1; cell > 0; cell--) {
      cross(cell, cell - 1, weights[cell - 1], multiplier, table);
    }
  }

  private double[] detourValues(Route route, double multiplier) {
    int count = sorted.count;
    if (behind.length == 0) {
      behind = new double[ahead.length];
    }
    Arrays.fill(behind, 0, count, valueOffset + multiplier * sizeOffset);
    for (int cell = 0; cell + 1 < cells; cell++) {
      cross(cell, cell + 1, weights[cell], multiplier, behind);
    }
    int[] ranks = route.choices();
    double[] detours = new double[cells];
    Arrays.fill(detours, Double.POSITIVE_INFINITY);
    for (int rank = 0; rank < count; rank++) {
      for (int cell = 0; cell < cells; cell++) {
        int at = cell * count + rank;
        if (rank != ranks[cell]) {
          detours[cell] = Math.min(detours[cell], behind[at] + price(at, multiplier) + ahead[at]);
        }
      }
    }
    return detours;
  }

  /** What one cell of a route adds to its value, with the facet after it. */
  double valueAt(int[] ranks, int cell) {
    double jump = cell + 1 < cells ? sorted.jumps[ranks[cell] * sorted.count + ranks[cell + 1]] : 0;
    return costs[cell * sorted.count + ranks[cell]] + weights[cell] * jump;
  }

  private double price(int at, double multiplier) {
    return costs[at] + multiplier * sizes[at];
  }

  /** Carries a table of least priced values over a cell and the facet to its neighbour. */
  private void cross(int cell, int neighbour, double weight, double multiplier, double[] table) {
    int count = sorted.count;

    for (int rank = 0; rank < count; rank++) {
      scratch[rank] = price(cell * count + rank, multiplier) + table[cell * count + rank];
    }
    sorted.cross(scratch, weight, table, neighbour * count);
  }

  /** Ties go to the reference. */
  private int bestRank(int cell, int previous, double weight, double multiplier) {
    int count = sorted.count;
    int at = cell * count;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int rank = 0; rank < count; rank++) {
      double value =
          weight * sorted.jumps[previous * count + rank]
              + (price(at + rank, multiplier) + ahead[at + rank]);
      if (value < least || (value == least && rank == reference[cell])) {
        least = value;
        best = rank;
      }
    }
    return best;
  }

  /** For each cell, the least priced value of a route that leaves the held one there. */
  final class CellDetours implements Detours {
    private final Route held;
    private final double[] values;

    private CellDetours(Route held, double[] values) {
      this.held = held;
      this.values = values;
    }

    int[] cellsWithin(double pricedLimit) {
      int[] free = new int[cells];
      int count = 0;
      for (int cell = 0; cell < cells; cell++) {
        if (values[cell] <= pricedLimit) {
          free[count++] = cell;
        }
      }
      return Arrays.copyOf(free, count);
    }

    @Override
    public @Nullable Core within(double pricedLimit) {
      int[] free = cellsWithin(pricedLimit);
      return free.length == 0 ? null : new Restriction(Chain.this, held, free);
    }
  }
}
