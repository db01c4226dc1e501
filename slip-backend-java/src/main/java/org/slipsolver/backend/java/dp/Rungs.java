package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Subproblem;

/** The form that takes any subproblem on a chain: a cost and a size for each cell and rung. */
final class Rungs implements Form {
  private final Ladder ladder;
  private final Chain chain;
  private final int[] rungOf;
  private final double[] heights;
  private final double[] currentJumps;

  Rungs(ControlSpace space, Ladder ladder) {
    this.ladder = ladder;
    chain = new Chain(ladder, space.cells());
    rungOf = new int[ladder.count];
    heights = new double[ladder.count];
    currentJumps = new double[chain.cells];
    for (int rung = 0; rung < ladder.count; rung++) {
      rungOf[ladder.levels[rung]] = rung;
      heights[rung] = space.levels().value(ladder.levels[rung], 0);
    }
  }

  @Override
  public void load(Subproblem subproblem) {
    for (int cell = 0; cell < chain.cells; cell++) {
      chain.reference[cell] = rungOf[subproblem.current(cell)];
    }
    for (int cell = 0; cell + 1 < chain.cells; cell++) {
      chain.weights[cell] = subproblem.alpha() * subproblem.space().chainLength(cell);
      currentJumps[cell] =
          chain.weights[cell]
              * ladder.jumps[chain.reference[cell] * ladder.count + chain.reference[cell + 1]];
    }
    for (int rung = 0; rung < ladder.count; rung++) {
      fill(subproblem, rung);
    }
  }

  @Override
  public Chain relaxation(double budget) {
    return chain;
  }

  @Override
  public Route stay() {
    return new Route(chain.reference, 0, 0);
  }

  @Override
  public double budget(Subproblem subproblem) {
    return ladder.budget(subproblem.budget());
  }

  @Override
  public double valueUnit() {
    return 1;
  }

  @Override
  public int[] control(Subproblem subproblem, Route route) {
    int[] control = new int[chain.cells];
    for (int cell = 0; cell < control.length; cell++) {
      control[cell] = ladder.levels[route.marks()[cell]];
    }
    return control;
  }

  /**
   * Each cell's costs are lowered by the current jump after it, so that sums stay near 0. The first
   * loop has the linear term; the second mends the cells whose step cost has more than that.
   */
  private void fill(Subproblem subproblem, int rung) {
    int cells = chain.cells;
    int count = heights.length;
    double height = heights[rung];
    double[] distances = Arrays.copyOfRange(ladder.distances, rung * count, (rung + 1) * count);
    for (int cell = 0, at = rung; cell < cells; cell++, at += count) {
      int from = chain.reference[cell];
      chain.costs[at] = subproblem.cost(cell) * (height - heights[from]) - currentJumps[cell];
      chain.sizes[at] = distances[from];
    }
    int stride = ladder.scalar && !ladder.priced ? Math.max(1, cells - 1) : 1;
    for (int cell = 0; cell < cells; cell += stride) {
      chain.costs[cell * count + rung] =
          subproblem.stepCost(cell, ladder.levels[rung]) - currentJumps[cell];
    }
    for (int cell = 0; !ladder.whole && cell < cells; cell++) {
      chain.sizes[cell * count + rung] *= subproblem.space().graph().measure(cell);
    }
  }
}
