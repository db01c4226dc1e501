package org.slipsolver.backend.java.dp;

import java.util.function.UnaryOperator;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;

/** The best route so far and a lower bound, between which the minimum lies. */
public final class BestAndBound {
  /** Values closer than this cannot be told apart. */
  public final double rounding;

  private Route best;
  private double bound;

  public BestAndBound(Route best, double bound, double rounding) {
    this.best = best;
    this.bound = bound;
    this.rounding = rounding;
  }

  /** For a route that is known to be the best. */
  public static BestAndBound closed(Route best) {
    return new BestAndBound(best, best.value(), 0);
  }

  public Route best() {
    return best;
  }

  public double value() {
    return best.value();
  }

  public double bound() {
    return Math.min(bound, value());
  }

  /** Takes a route within the budget. */
  public void offer(Route route) {
    best = route.value() < best.value() ? route : best;
  }

  /** Takes a route of a part, which is lifted to the whole only if it is better. */
  void offer(Route route, UnaryOperator<Route> lift) {
    best = route.value() < best.value() ? lift.apply(route) : best;
  }

  public void raise(double proven) {
    bound = Math.max(bound, proven);
  }

  /** Whether no route with this lower bound can be better than the best. */
  public boolean beats(double lowerBound) {
    return lowerBound >= value() - rounding;
  }

  public boolean isClosed() {
    return beats(bound);
  }

  /** For the control of the best route, whose values are counted in this unit. */
  public Answer answer(int[] control, double unit) {
    return isClosed()
        ? Answer.optimal(control, unit * value())
        : Answer.feasible(control, unit * bound());
  }

  /** Whether the gap is wider than the limits ask for, and they let the search go on. */
  public boolean isOpen(Limits limits) {
    return !isClosed()
        && value() - bound > limits.gap() * Math.abs(value())
        && !limits.shouldStop();
  }
}
