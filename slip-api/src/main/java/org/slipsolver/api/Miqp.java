package org.slipsolver.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A whole problem with a quadratic fit: minimise F(v) + Σ measure(T)·levelCost(v_T) + α·TV(v),
 * perhaps within an L¹ ball about the start.
 */
public final class Miqp {
  private final ControlSpace space;
  private final double alpha;
  private final QuadraticForm fit;
  private final int[] start;
  private final OptionalDouble budget;
  private final double @Nullable [] relaxed;

  private Miqp(
      ControlSpace space,
      double alpha,
      QuadraticForm fit,
      int[] start,
      OptionalDouble budget,
      double @Nullable [] relaxed) {
    this.space = space;
    this.alpha = alpha;
    this.fit = fit;
    this.start = start;
    this.budget = budget;
    this.relaxed = relaxed;
  }

  /** The start is the first incumbent: an answer is never worse. */
  public static Miqp of(ControlSpace space, double alpha, QuadraticForm fit, int[] start) {
    Require.length("the quadratic form", fit.size(), space.size());
    return new Miqp(
        space,
        Require.notNegative("alpha", alpha),
        fit,
        space.checked("start", start),
        OptionalDouble.empty(),
        null);
  }

  /** Allows only controls within this L¹ distance of the start. */
  public Miqp withinBall(double radius) {
    return new Miqp(
        space,
        alpha,
        fit,
        start,
        OptionalDouble.of(Subproblem.budget(Require.notNegative("radius", radius))),
        relaxed);
  }

  /** Adds the hint that {@link #relaxedControl} returns. */
  public Miqp withRelaxedControl(double[] values) {
    Require.length("the relaxed control", values.length, space.size());
    return new Miqp(
        space, alpha, fit, start, budget, Require.finiteCopy("the relaxed control", values));
  }

  public ControlSpace space() {
    return space;
  }

  public double alpha() {
    return alpha;
  }

  /** The fit, which one thread at a time may use. */
  public QuadraticForm fit() {
    return fit;
  }

  public int[] start() {
    return start.clone();
  }

  /** The ball's radius, with the allowance of {@link Subproblem#budget}; empty without a ball. */
  public OptionalDouble budget() {
    return budget;
  }

  /** Values near the minimiser of the convex relaxation. A hint: no proof may depend on it. */
  public Optional<double[]> relaxedControl() {
    return Optional.ofNullable(relaxed).map(double[]::clone);
  }

  /** The objective at a control, inside the ball or not. */
  public double value(int[] control) {
    return fit.value(space.levels().values(control))
        + space.totalLevelCost(control)
        + alpha * space.totalVariation(control);
  }
}
