package org.slipsolver.backend.java.dp;

import org.jspecify.annotations.Nullable;

/** A subproblem whose budget has a price instead of a limit. */
public interface BudgetDual {
  /** The route of least value + multiplier·size. */
  Route relax(double multiplier);

  /**
   * The part where any of the others differs from a route, unless that is too large to save work.
   */
  default @Nullable Restriction between(Route held, Route... others) {
    return null;
  }

  /** The least priced value of a route that leaves the held one, for each place. */
  interface Detours {
    /** The places where that value is within the limit, if there are any. */
    @Nullable Core within(double pricedLimit);
  }

  /** A part as a chain, for the recursion over the budget. */
  interface Core {
    Chain chain();

    Route lift(Route route);
  }
}
