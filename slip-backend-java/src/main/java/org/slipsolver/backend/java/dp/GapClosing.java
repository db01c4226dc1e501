package org.slipsolver.backend.java.dp;

import org.slipsolver.api.Limits;

/**
 * Closes the gap between the dual bound and the best route. Each round searches all routes below a
 * threshold, on the cells where such a route can differ from the best; the threshold then grows.
 */
final class GapClosing {
  private static final double FIRST_SHARE = 1.0 / 256;
  private static final double GROWTH = 4;

  private final Chain chain;
  private final double budget;
  private final MultiplierSearch search;
  private Route best;
  private double bound;

  GapClosing(Chain chain, double budget, MultiplierSearch search) {
    this.chain = chain;
    this.budget = budget;
    this.search = search;
    best = search.within();
    bound = search.bound();
  }

  /** True if the best route is proven optimal. */
  boolean run(Limits limits) {
    double rounding = search.rounding();
    if (best.value() <= bound + rounding) {
      return true;
    }
    double multiplier = search.multiplier();
    Route held = best;
    double[] detours = chain.detours(held, multiplier);
    for (double margin = FIRST_SHARE * (best.value() - bound);
        best.value() > bound + rounding;
        margin *= GROWTH) {
      if (limits.shouldStop() || best.value() - bound <= limits.gap() * Math.abs(best.value())) {
        return false;
      }
      double threshold = Math.min(search.bound() + margin, best.value());
      int[] free = cellsBelow(detours, threshold + multiplier * budget + rounding);
      if (free.length > 0) {
        Restriction restriction = new Restriction(chain, held, free);
        LabelSearch labels =
            new LabelSearch(restriction.chain, budget, multiplier, rounding, best.value());
        boolean complete = labels.run(threshold, bound, limits);
        best = labels.improvement().map(restriction::lift).orElse(best);
        if (!complete) {
          return best.value() <= bound + rounding;
        }
      }
      bound = Math.max(bound, threshold);
    }
    return true;
  }

  Route best() {
    return best;
  }

  double bound() {
    return bound;
  }

  private static int[] cellsBelow(double[] detours, double limit) {
    int count = 0;
    for (double detour : detours) {
      count += detour <= limit ? 1 : 0;
    }
    int[] cells = new int[count];
    for (int cell = 0, next = 0; next < count; cell++) {
      if (detours[cell] <= limit) {
        cells[next++] = cell;
      }
    }
    return cells;
  }
}
