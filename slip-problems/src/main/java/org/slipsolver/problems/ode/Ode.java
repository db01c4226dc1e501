package org.slipsolver.problems.ode;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A system x′ = f(t, x, u) with the fit F = ∫ ℓ(t, x, u) dt + m(x(end)). Only {@link #initial} and
 * {@link #rate} are needed; {@link OdeFit} makes the objective.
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
