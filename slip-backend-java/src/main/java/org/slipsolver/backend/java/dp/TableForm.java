package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** The form that takes any subproblem on a chain: a cost and a size for each cell and rank. */
public final class TableForm implements ChainForm {
  private final SortedLevels sorted;
  private final Chain chain;
  private final int[] rankOf;
  private final double[] heights;
  private final double[] currentJumps;

  /** The last on these tables, whose routes give the next a start. */
  private @Nullable MultiplierSearch search;

  public TableForm(ControlSpace space, SortedLevels sorted) {
    this.sorted = sorted;
    chain = new Chain(sorted, space.cells());
    rankOf = new int[sorted.count];
    heights = new double[sorted.count];
    currentJumps = new double[chain.cells];
    for (int rank = 0; rank < sorted.count; rank++) {
      rankOf[sorted.levels[rank]] = rank;
      heights[rank] = space.levels().value(sorted.levels[rank], 0);
    }
  }

  @Override
  public void load(Subproblem subproblem) {
    search = null;
    for (int cell = 0; cell < chain.cells; cell++) {
      chain.reference[cell] = rankOf[subproblem.current(cell)];
    }
    for (int cell = 0; cell + 1 < chain.cells; cell++) {
      chain.weights[cell] = subproblem.alpha() * subproblem.space().chainLength(cell);
      currentJumps[cell] =
          chain.weights[cell]
              * sorted.jumps[chain.reference[cell] * sorted.count + chain.reference[cell + 1]];
    }
    for (int rank = 0; rank < sorted.count; rank++) {
      fill(subproblem, rank);
    }
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    BestAndBound known = search(sorted.budget(subproblem.budget()), limits);
    int[] control = new int[chain.cells];
    Arrays.setAll(control, cell -> sorted.levels[known.best().choices()[cell]]);
    return known.answer(control, 1);
  }

  private BestAndBound search(double budget, Limits limits) {
    Route over = search == null ? null : search.leastOver(budget);
    over = over == null ? chain.relax(0) : over;
    if (over.size() <= budget) {
      return BestAndBound.closed(over);
    }
    search = new MultiplierSearch(chain, budget, new Route(chain.reference, 0, 0), over);
    search.run(Double.POSITIVE_INFINITY, limits);
    BestAndBound known = new BestAndBound(search.within(), search.bound(), search.rounding());
    if (known.isOpen(limits)) {
      new CellBranching(chain, budget, known, limits).run(search);
    }
    return known;
  }

  /**
   * Each cell's costs are lowered by the current jump after it, so that sums stay near 0. The first
   * loop has the linear term; the second mends the cells whose step cost has more than that.
   */
  private void fill(Subproblem subproblem, int rank) {
    int cells = chain.cells;
    int count = heights.length;
    boolean linear = !subproblem.isPriced();
    double height = heights[rank];
    double[] distances = Arrays.copyOfRange(sorted.distances, rank * count, (rank + 1) * count);
    for (int cell = 0, at = rank; cell < cells; cell++, at += count) {
      int from = chain.reference[cell];
      chain.costs[at] =
          linear ? subproblem.cost(cell) * (height - heights[from]) - currentJumps[cell] : 0;
      chain.sizes[at] = distances[from];
    }
    int stride = linear && sorted.scalar && !sorted.hasLevelCosts ? Math.max(1, cells - 1) : 1;
    for (int cell = 0; cell < cells; cell += stride) {
      chain.costs[cell * count + rank] =
          subproblem.stepCost(cell, sorted.levels[rank]) - currentJumps[cell];
    }
    for (int cell = 0; !sorted.whole && cell < cells; cell++) {
      chain.sizes[cell * count + rank] *= subproblem.space().graph().measure(cell);
    }
  }
}
