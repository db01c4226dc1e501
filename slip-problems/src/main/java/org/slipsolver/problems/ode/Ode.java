package org.slipsolver.problems.ode;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.Unknown;

/**
 * A system x′ = f(t, x, u) with the fit F = ∫ ℓ(t, x, u) dt + m(x(end)). Only {@link #initial} and
 * {@link #rate} are needed; {@link OdeFit} makes the objective.
 *
 * <p>The array u holds the control's values, then the {@link #continuous} controls, then the {@link
 * #variables}.
 *
 * <p>One instance is never called from two threads at once. A method may change only the arrays
 * that it is said to write.
 */
public interface Ode {
  /** Returns x at the start. */
  double[] initial();

  /** Writes f(t, x, u) to {@code rate}, and returns the running cost ℓ(t, x, u). */
  double rate(double t, double[] x, double[] u, double[] rate);

  /** Returns m(x). */
  default double terminalCost(double[] x) {
    return 0;
  }

  /**
   * Writes the gradients of H = λᵀf + weight·ℓ by x and by u. The default takes central
   * differences, with two calls of {@link #rate} for each state and control.
   */
  default void adjoint(
      double t,
      double[] x,
      double[] u,
      double[] lambda,
      double weight,
      double[] byState,
      double[] byControl) {
    double[] rate = new double[x.length];
    Differences.gradient(
        y -> Differences.weigh(weight * rate(t, y, u, rate), lambda, rate), x, byState);
    Differences.gradient(
        v -> Differences.weigh(weight * rate(t, x, v, rate), lambda, rate), u, byControl);
  }

  /** Writes the gradient of m. The default takes central differences. */
  default void terminalGradient(double[] x, double[] byState) {
    Differences.gradient(this::terminalCost, x, byState);
  }

  /** Hard limits that hold at the end of each cell, under that cell's u. */
  default List<StateConstraint> constraints() {
    return List.of();
  }

  /** Hard limits that hold at the end of the interval. */
  default List<StateConstraint> terminalConstraints() {
    return List.of();
  }

  /** By how much a constraint may be broken, in its own unit. */
  default double tolerance() {
    return 1e-6;
  }

  /**
   * How f, ℓ, m and the constraints depend on x, for each fixed level. With one state, a shape
   * other than {@code GENERAL} lets SLIP prove the optimum.
   */
  default Dynamics.Shape shape() {
    return isLinear() ? Dynamics.Shape.AFFINE : Dynamics.Shape.GENERAL;
  }

  /** Real controls with a value on each cell, which have no part in TV. */
  default List<Unknown> continuous() {
    return List.of();
  }

  /** Real constants to be chosen. */
  default List<Unknown> variables() {
    return List.of();
  }

  /** Whether a last stage moves the switches off the grid. */
  default boolean freeSwitchingTimes() {
    return false;
  }

  /** Returns x at the start, if the variables decide it. It is as long as {@link #initial()}. */
  default double[] initial(double[] variables) {
    return initial();
  }

  /**
   * Returns m, if it depends on the variables too. With variables, its derivatives are central
   * differences.
   */
  default double terminalCost(double[] x, double[] variables) {
    return terminalCost(x);
  }

  /** The end of the interval, if the variables decide it. The mesh is stretched to it. */
  default OptionalDouble end(double[] variables) {
    return OptionalDouble.empty();
  }

  /**
   * Whether the initial state, f, ℓ, m and the constraints are all affine in x and u together, with
   * any dependence on t. The problem is then solved as a mixed-integer linear program, with a
   * bound.
   */
  default boolean isLinear() {
    return false;
  }

  /** A name for each state, for plots. */
  default List<String> stateNames() {
    return IntStream.rangeClosed(1, initial().length).mapToObj(i -> "x" + i).toList();
  }

  /**
   * An equal system for another thread; or this one, if it has no workspace. Without it, threads
   * take turns. Any thread may call this at any time.
   */
  default Optional<Ode> copy() {
    return Optional.empty();
  }
}
