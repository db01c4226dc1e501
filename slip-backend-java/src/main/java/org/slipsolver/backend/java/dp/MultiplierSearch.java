package org.slipsolver.backend.java.dp;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;

/**
 * Finds the multiplier of the budget that gives the best lower bound. A route within the budget and
 * one over it are two lines above the dual function; the next multiplier is where they meet.
 *
 * <p>On a {@link Chain}, most passes run on the part where these routes differ. That only proposes
 * a multiplier: the bound always comes from a pass over the whole.
 */
public final class MultiplierSearch {
  /** The shares of its parent's multiplier that a branch tries in turn. */
  private static final double[] SHARES = {0.9, 0.6, 0};

  private final BudgetDual dual;
  private final double budget;
  private Route within;
  private Route over;

  /** The last two that passes found: a part should let the search go back to them. */
  private Route passedWithin;

  private Route passedOver;
  private double multiplier;
  private double bound = Double.NEGATIVE_INFINITY;

  public MultiplierSearch(BudgetDual dual, double budget, Route within, Route over) {
    this.dual = dual;
    this.budget = budget;
    this.within = within;
    this.over = over;
    passedWithin = within;
    passedOver = over;
  }

  /**
   * Lowers the multiplier of a branch's parent until a route is over the budget, and searches on
   * from there. Empty if the branch has no better route than the best that is then known.
   *
   * @param within a route of the branch within the budget
   * @param lift turns a route of the branch into one of the whole
   */
  public static Optional<MultiplierSearch> ofBranch(
      BudgetDual dual,
      double budget,
      Route within,
      double parent,
      BestAndBound known,
      UnaryOperator<Route> lift,
      Limits limits) {
    for (double share : SHARES) {
      double multiplier = share * parent;
      Route route = dual.relax(multiplier);
      if (route.size() <= budget) {
        within = route;
        known.offer(route, lift);
      }
      if (known.beats(route.value() + multiplier * (route.size() - budget))) {
        break;
      }
      if (route.size() > budget) {
        MultiplierSearch search = new MultiplierSearch(dual, budget, within, route);
        search.run(known.value() - known.rounding, limits);
        known.offer(search.within, lift);
        return Optional.of(search);
      }
    }
    return Optional.empty();
  }

  /**
   * Ends with a pass at {@link #multiplier}, where both routes are best; or sooner, at a limit or
   * once the bound meets the value to beat or that of the route within the budget.
   */
  public void run(double toBeat, Limits limits) {
    narrow(dual.between(within, over));
    while (pass()
        && Math.min(toBeat, within.value()) > bound + rounding()
        && !limits.shouldStop()) {
      narrow(dual.between(within, over, passedWithin, passedOver));
    }
  }

  public Route within() {
    return within;
  }

  public Route over() {
    return over;
  }

  public double budget() {
    return budget;
  }

  public double multiplier() {
    return multiplier;
  }

  public double bound() {
    return bound;
  }

  /** Values closer than this cannot be told apart. */
  public double rounding() {
    return 1e-13 * (Math.abs(within.value()) + multiplier * budget);
  }

  /** A route to start from under another budget, if one of the two exceeds it. */
  @Nullable Route leastOver(double otherBudget) {
    return within.size() > otherBudget ? within : over.size() > otherBudget ? over : null;
  }

  /** No multiplier gives a higher bound than where the two lines meet. */
  public double highestBound() {
    return over.priced(meeting()) - meeting() * budget;
  }

  private double meeting() {
    return Math.max(0, (within.value() - over.value()) / (over.size() - within.size()));
  }

  /** True if the pass found a route below both lines, which then replaces one of them. */
  public boolean pass() {
    multiplier = meeting();
    Route route = dual.relax(multiplier);
    bound = route.value() + multiplier * (route.size() - budget);
    double meeting = Math.min(within.priced(multiplier), over.priced(multiplier));
    boolean lower = route.priced(multiplier) < meeting - rounding();
    if (route.size() > budget) {
      passedOver = route;
      over = lower ? route : over;
    } else {
      passedWithin = route;
      within = lower || route.value() < within.value() ? route : within;
    }
    return lower;
  }

  /** Goes on where the routes differ, on ever smaller parts. False if that part is too large. */
  private boolean narrow(@Nullable Restriction part) {
    if (part == null) {
      return false;
    }
    MultiplierSearch inner =
        new MultiplierSearch(part.chain(), budget, part.project(within), part.project(over));
    boolean open = true;
    while (open) {
      open = inner.pass() && !inner.narrow(inner.dual.between(inner.within, inner.over));
    }
    within = part.lift(inner.within);
    over = part.lift(inner.over);
    return true;
  }
}
