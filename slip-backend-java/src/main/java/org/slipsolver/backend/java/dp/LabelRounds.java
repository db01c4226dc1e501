package org.slipsolver.backend.java.dp;

import org.slipsolver.api.Limits;

/**
 * Closes a gap by labels. Each round searches all routes below a threshold, on the cells where such
 * a route can differ from the best; the threshold then grows.
 */
public final class LabelRounds {
  private static final double GROWTH = 4;
  private static final double SAME_CELLS = 1.25;
  private static final int MOST_SKIPS = 2;

  private final BudgetDual.Detours detours;
  private final MultiplierSearch search;
  private final BestAndBound known;

  /** Takes a finished search, and the detours from its route within the budget. */
  public LabelRounds(BudgetDual.Detours detours, MultiplierSearch search, BestAndBound known) {
    this.detours = detours;
    this.search = search;
    this.known = known;
  }

  /**
   * Starts with a share of the gap, and goes on until that is closed or until so many labels have
   * been extended by a cell.
   */
  public void run(double firstShare, double work, Limits limits) {
    double multiplier = search.multiplier();
    double budget = search.budget();
    double margin =
        Math.max(
            firstShare * (known.value() - search.bound()),
            GROWTH * (known.bound() - search.bound()));
    int lastCells = 0;
    int skips = 0;
    for (; known.isOpen(limits); margin *= GROWTH) {
      double threshold = Math.min(search.bound() + margin, known.value());
      BudgetDual.Core core = detours.within(threshold + multiplier * budget + known.rounding);
      if (core != null) {
        int cells = core.chain().cells;
        // A round on nearly the same cells would mostly repeat the last.
        if (threshold < known.value() && cells < SAME_CELLS * lastCells && skips++ < MOST_SKIPS) {
          continue;
        }
        lastCells = cells;
        skips = 0;
        LabelSearch labels =
            new LabelSearch(core.chain(), budget, multiplier, known.rounding, known.value());
        boolean complete = labels.run(threshold, known.bound(), work, limits);
        work -= labels.work();
        labels.improvement().map(core::lift).ifPresent(known::offer);
        if (!complete) {
          return;
        }
      }
      known.raise(threshold);
    }
  }
}
