package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.dp.Labels.Stretch;

/**
 * The recursion over cell, rank and budget, run forward. A label is dropped if its value, plus the
 * priced value ahead, minus the price of the budget left, exceeds the threshold: that sum is a
 * lower bound on every feasible route through it.
 */
final class LabelSearch {
  private static final int MAX_LABELS = 1 << 18;

  /**
   * Past the most labels, the proof is given up and this many on each rank look for a good route.
   */
  private static final int THINNED_LABELS = 256;

  /** Other multiples of the multiplier bound labels that have spent unusually much or little. */
  private static final double[] SIDE_FACTORS = {0.7, 0.9, 1.1, 1.4};

  /** The labels at one cell from which those further bounds pay for their tables. */
  private static final int CROWDED = 16;

  /** Labels grow slowly, so those bounds are tried at one cell in so many. */
  private static final int PRUNING_STRIDE = 4;

  private static final int CELLS_PER_LIMIT_CHECK = 64;

  private final Chain chain;
  private final double budget;
  private final double multiplier;
  private final double rounding;
  private final double[] restValues;
  private final double[] restSizes;
  private Labels[] previous;
  private Labels[] next;
  private Labels spare = new Labels();
  private final double[] leastPriced;
  private double[][] sideTables = new double[0][];
  private long work;
  private double bestValue;
  private double bestSize;
  private @Nullable Stretch bestTrail;

  LabelSearch(Chain chain, double budget, double multiplier, double rounding, double toBeat) {
    this.chain = chain;
    this.budget = budget;
    this.multiplier = multiplier;
    this.rounding = rounding;
    bestValue = toBeat;
    int count = chain.sorted.count;
    previous = new Labels[count];
    next = new Labels[count];
    for (int rank = 0; rank < count; rank++) {
      previous[rank] = new Labels();
      next[rank] = new Labels();
    }
    leastPriced = new double[count];
    restValues = new double[chain.cells + 1];
    restSizes = new double[chain.cells + 1];
    for (int cell = chain.cells - 1; cell >= 0; cell--) {
      restValues[cell] = restValues[cell + 1] + chain.valueAt(chain.reference, cell);
      restSizes[cell] = restSizes[cell + 1] + chain.sizes[cell * count + chain.reference[cell]];
    }
  }

  /** Finds the best route up to the threshold, or one that meets the bound. False if cut short. */
  boolean run(double threshold, double bound, double mostWork, Limits limits) {
    boolean thinned = false;
    chain.lookAhead(multiplier, chain.ahead);
    previous[0].start(chain.sizeOffset, chain.valueOffset);
    Arrays.fill(leastPriced, Double.NEGATIVE_INFINITY);
    for (int cell = 0; cell < chain.cells && bestValue > bound + rounding; cell++) {
      double limit = Math.min(threshold + rounding, bestValue - rounding);
      int alive = advance(cell, limit + multiplier * budget);
      if (alive >= CROWDED && cell % PRUNING_STRIDE == 0) {
        pruneBySideBounds(cell, limit);
      }
      if (alive == 0) {
        break;
      }
      work += alive;
      if (work > mostWork || ((cell + 1) % CELLS_PER_LIMIT_CHECK == 0 && limits.shouldStop())) {
        return false;
      }
      thinned |= alive > MAX_LABELS;
      for (int rank = 0; thinned && rank < previous.length; rank++) {
        previous[rank].thin(THINNED_LABELS);
      }
    }
    return !thinned;
  }

  /** The labels that have been extended by a cell. */
  long work() {
    return work;
  }

  /** The best route found, if it beats the value given. */
  Optional<Route> improvement() {
    return Optional.ofNullable(bestTrail)
        .map(trail -> new Route(trail.over(chain.reference), bestValue, bestSize));
  }

  /** Extends all labels over a cell, and returns how many are left. */
  private int advance(int cell, double pricedLimit) {
    for (int rank = 0; rank < next.length; rank++) {
      gather(cell, rank, pricedLimit - chain.ahead[cell * next.length + rank]);
    }
    int alive = 0;
    for (int rank = 0; rank < next.length; rank++) {
      if (next[rank].count > 0) {
        leastPriced[rank] =
            next[rank].settle(
                cell, rank == chain.reference[cell] ? Stretch.ON_REFERENCE : rank, multiplier);
        alive += next[rank].count;
        complete(cell, rank);
      }
    }
    Labels[] spent = previous;
    previous = next;
    next = spent;
    return alive;
  }

  private void pruneBySideBounds(int cell, double limit) {
    if (sideTables.length == 0) {
      sideTables = new double[SIDE_FACTORS.length][chain.ahead.length];
      for (int side = 0; side < sideTables.length; side++) {
        chain.lookAhead(SIDE_FACTORS[side] * multiplier, sideTables[side]);
      }
    }
    for (int side = 0; side < sideTables.length; side++) {
      double price = SIDE_FACTORS[side] * multiplier;
      for (int rank = 0; rank < previous.length; rank++) {
        previous[rank].prune(
            price, limit + price * budget - sideTables[side][cell * previous.length + rank]);
      }
    }
  }

  private void gather(int cell, int rank, double pricedLimit) {
    int count = next.length;
    double size = chain.sizes[cell * count + rank];
    double weight = cell == 0 ? 0 : chain.weights[cell - 1];
    next[rank].count = 0;
    for (int from = 0; from < count; from++) {
      double value =
          chain.costs[cell * count + rank] + weight * chain.sorted.jumps[from * count + rank];
      if (previous[from].count > 0
          && leastPriced[from] + value + multiplier * size <= pricedLimit) {
        Labels kept = next[rank];
        spare.merge(kept, previous[from], size, value, budget, multiplier, pricedLimit);
        next[rank] = spare;
        spare = kept;
      }
    }
  }

  /** Finishes the best label that can afford it along the reference, for an early incumbent. */
  private void complete(int cell, int rank) {
    Labels labels = next[rank];
    int i = labels.count - 1;
    while (i >= 0 && labels.sizes[i] + restSizes[cell + 1] > budget) {
      i--;
    }
    if (i >= 0) {
      double jump =
          cell + 1 < chain.cells
              ? chain.sorted.jumps[rank * next.length + chain.reference[cell + 1]]
              : 0;
      double value = labels.values[i] + chain.weights[cell] * jump + restValues[cell + 1];
      if (value < bestValue - rounding) {
        bestValue = value;
        bestSize = labels.sizes[i] + restSizes[cell + 1];
        bestTrail = new Stretch(cell + 1, Stretch.ON_REFERENCE, labels.trails[i]);
      }
    }
  }
}
