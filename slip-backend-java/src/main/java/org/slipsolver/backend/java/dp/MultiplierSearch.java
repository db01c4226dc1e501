package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;

/**
 * Finds the multiplier of the budget that gives the best lower bound. A route within the budget and
 * one over it are two lines above the dual function; the next multiplier is where they meet.
 *
 * <p>Most passes run on the few cells that these routes move. That only proposes a multiplier: the
 * bound always comes from a pass over the whole chain.
 */
final class MultiplierSearch {
  private static final int MAX_PASSES = 200;
  private static final int SHORTEST_TO_RESTRICT = 48;
  private static final int MAX_RESTRICTIONS = 2;

  private final Chain chain;
  private final double budget;
  private Route within;
  private Route over;
  private double multiplier;
  private double bound = Double.NEGATIVE_INFINITY;

  MultiplierSearch(Chain chain, double budget, Route within, Route over) {
    this.chain = chain;
    this.budget = budget;
    this.within = within;
    this.over = over;
  }

  /** Ends with the chain's table filled for {@link #multiplier}. */
  void run(Limits limits) {
    int restrictions = 0;
    boolean narrowed = true;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      if (narrowed && restrictions < MAX_RESTRICTIONS && searchMovedCells(limits)) {
        restrictions++;
      }
      multiplier = Math.max(0, (within.value() - over.value()) / (over.size() - within.size()));
      Route route = chain.relax(multiplier);
      bound = route.value() + multiplier * (route.size() - budget);
      double meeting = Math.min(within.priced(multiplier), over.priced(multiplier));
      boolean lower = route.priced(multiplier) < meeting - rounding();
      narrowed = route.size() > budget;
      if (narrowed) {
        over = lower ? route : over;
      } else if (lower || route.value() < within.value()) {
        within = route;
      }
      if (!lower || within.value() <= bound + rounding() || limits.shouldStop()) {
        return;
      }
    }
  }

  Route within() {
    return within;
  }

  double multiplier() {
    return multiplier;
  }

  double bound() {
    return bound;
  }

  /** Values closer than this cannot be told apart. */
  double rounding() {
    return 1e-13 * (Math.abs(within.value()) + multiplier * budget);
  }

  /** A route to start from under another budget, if one of the two exceeds it. */
  @Nullable Route leastOver(double otherBudget) {
    return within.size() > otherBudget ? within : over.size() > otherBudget ? over : null;
  }

  private boolean searchMovedCells(Limits limits) {
    if (chain.cells < SHORTEST_TO_RESTRICT) {
      return false;
    }
    int[] moved = new int[chain.cells * 3 / 5];
    int count = 0;
    int[] a = within.rungs();
    int[] b = over.rungs();
    for (int cell = 0; cell < chain.cells; cell++) {
      if (a[cell] != b[cell]) {
        if (count == moved.length) {
          return false;
        }
        moved[count++] = cell;
      }
    }
    Restriction restriction = new Restriction(chain, within, Arrays.copyOf(moved, count));
    MultiplierSearch inner =
        new MultiplierSearch(
            restriction.chain, budget, restriction.project(within), restriction.project(over));
    inner.run(limits);
    within = restriction.lift(inner.within);
    over = restriction.lift(inner.over);
    return true;
  }
}
