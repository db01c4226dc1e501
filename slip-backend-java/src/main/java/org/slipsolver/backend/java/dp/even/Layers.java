package org.slipsolver.backend.java.dp.even;

import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.dp.BestAndBound;
import org.slipsolver.backend.java.dp.ChainForm;
import org.slipsolver.backend.java.dp.Route;
import org.slipsolver.backend.java.dp.SortedLevels;

/**
 * A subproblem as one binary chain for each gap between ranks: a cell is 1 in layer k if it lies
 * above rank k. Costs, jumps and sizes all add up over the layers, which share only the budget.
 *
 * <p>Nothing keeps a 1 from lying above a 0, and nothing needs to: where the gaps are equal and the
 * costs per level convex, sorting each cell's layers raises neither value nor size.
 *
 * <p>Layers are laid end to end, with one unused place after each. Values are counted in gaps.
 */
public final class Layers implements ChainForm {
  private static final double EVEN = 1e-14;

  final int count;
  final int stride;
  final Blocks blocks;
  final BestRouteWalk bestRoutes;
  final Margins margins;

  /** What a 1 in each layer costs on a cell, from the costs per level. */
  private final double[] shifts;

  private final LayerSearch search;
  private final CurrentStretches stretches = new CurrentStretches();

  private FreeSegments whole = new FreeSegments(this, 0, 0, PlaceRanges.NONE, 0, 0);

  /** Null if the costs are rough. The tree of blocks is then not built. */
  private int @Nullable [] turns;

  private final ControlSpace space;
  private final SortedLevels sorted;
  private final double gap;
  private final int[] rankOf;

  public Layers(ControlSpace space, SortedLevels sorted) {
    this.space = space;
    this.sorted = sorted;
    count = sorted.count - 1;
    stride = space.cells() + 1;
    gap = sorted.gaps[1];
    blocks = new Blocks(space.cells());
    bestRoutes = new BestRouteWalk(blocks);
    margins = new Margins(blocks);
    search = new LayerSearch(blocks);
    shifts = new double[count];
    rankOf = new int[sorted.count];
    for (int layer = 0; layer < count; layer++) {
      rankOf[sorted.levels[layer + 1]] = layer + 1;
      shifts[layer] = rise(space, sorted, layer) / gap * space.largestMeasure();
    }
  }

  /**
   * Whether the levels are evenly spaced numbers with convex costs, and all cells and facets alike.
   */
  public static boolean suits(ControlSpace space, SortedLevels sorted) {
    boolean suits =
        sorted.scalar
            && sorted.whole
            && (long) sorted.count * (space.cells() + 1) < Integer.MAX_VALUE;
    for (int layer = 1; suits && layer + 1 < sorted.count; layer++) {
      suits =
          Math.abs(sorted.gaps[layer + 1] - sorted.gaps[1]) <= EVEN * sorted.gaps[1]
              && rise(space, sorted, layer) >= rise(space, sorted, layer - 1);
    }
    return suits && space.isUnitChain();
  }

  @Override
  public void load(Subproblem subproblem) {
    stretches.load(subproblem, rankOf, blocks.costs[0]);
    turns = GrowthPoints.turns(blocks.costs[0]);
    if (turns != null) {
      blocks.summarise();
    }
    whole =
        new FreeSegments(
            this, subproblem.alpha(), 2 * stretches.count + count, PlaceRanges.NONE, 0, 0);
    for (int layer = 0; layer < count; layer++) {
      addLayer(layer);
    }
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    double budget = sorted.budget(subproblem.budget());
    BestAndBound known =
        turns == null
            ? search.solveRough(whole, budget, limits)
            : search.solveSmooth(whole, turns, budget, limits);
    return known.answer(control(subproblem, known.best()), gap);
  }

  private int[] control(Subproblem subproblem, Route route) {
    int[] control = subproblem.current();
    int[] toggles = route.choices();
    for (int i = 0, layer = 0; i < toggles.length; i += 2) {
      while (toggles[i] >= (layer + 1) * stride) {
        layer++;
      }
      for (int cell = toggles[i] - layer * stride; cell < toggles[i + 1] - layer * stride; cell++) {
        int step = side(rankOf[subproblem.current(cell)], layer);
        control[cell] = sorted.levels[rankOf[control[cell]] + step];
      }
    }
    return control;
  }

  /** Adds a segment for each series of stretches that lie on one side of the layer's gap. */
  private void addLayer(int layer) {
    int origin = layer * stride;
    int[] ranks = stretches.ranks;
    for (int next = 0, start = 0; next < stretches.count; ) {
      int sign = side(ranks[next], layer);
      double cost = 0;
      int low = Integer.MAX_VALUE;
      int high = Integer.MIN_VALUE;
      do {
        cost += stretches.sums[next];
        low = Math.min(low, stretches.lowKeys[next]);
        high = Math.max(high, stretches.highKeys[next]);
      } while (++next < stretches.count && side(ranks[next], layer) == sign);
      int end = stretches.ends[next - 1];
      double before = whole.weight * (start == 0 ? sign * boundaryRise(0, layer) : -1);
      double after = whole.weight * (end == stride - 1 ? sign * boundaryRise(end - 1, layer) : -1);
      LayerSegment segment =
          new LayerSegment(
              origin, origin + start, origin + end, sign, 1, shifts[layer], before, after);
      segment.include(cost, CurrentStretches.least(low), CurrentStretches.most(high));
      whole.add(segment);
      start = end;
    }
  }

  /** −1 if a rank lies above a layer's gap, and else 1. */
  private static int side(int rank, int layer) {
    return ((layer - rank) >> 31) | 1;
  }

  /** What a 1 at an end adds to the jump to the boundary value. A lone cell has both ends. */
  private double boundaryRise(int cell, int layer) {
    double jump =
        space.boundaryJump(cell, sorted.levels[layer + 1])
            - space.boundaryJump(cell, sorted.levels[layer]);
    return jump / gap / (space.cells() == 1 ? 2 : 1);
  }

  private static double rise(ControlSpace space, SortedLevels sorted, int layer) {
    return space.levelCost(sorted.levels[layer + 1]) - space.levelCost(sorted.levels[layer]);
  }
}
