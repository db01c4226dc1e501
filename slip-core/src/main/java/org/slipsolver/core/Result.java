package org.slipsolver.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;

/** The best control of a solve, and what is known about it. */
public interface Result {
  /** The level index of each cell, in the space of {@link Problem#at} the {@link #reals}. */
  int[] control();

  /** The control's values, cell by cell. */
  double[] values();

  /** The real unknowns that go with the control. {@link Problem#at} gives the cells of both. */
  default Reals reals() {
    return Reals.none();
  }

  /** J = fit + α·tv + switchingCost. */
  double objective();

  /** F, plus the cost per level if there is one. */
  double fit();

  double tv();

  /** The start and stop costs of the devices. */
  default double switchingCost() {
    return 0;
  }

  /** Whether global optimality is proven. */
  default boolean isOptimal() {
    return stopReason() == StopReason.PROVEN;
  }

  StopReason stopReason();

  /** The largest breach of a constraint, in its own unit. Empty if there are no constraints. */
  default OptionalDouble violation() {
    return OptionalDouble.empty();
  }

  /** If the violation exceeds the tolerance: the constraint, the time and the amount, in words. */
  default Optional<String> breach() {
    return Optional.empty();
  }

  /** The time of the {@link #breach}, if it has one. */
  default OptionalDouble breachTime() {
    return OptionalDouble.empty();
  }

  /** Why the objective may be wrong, with the value of an independent check if there is one. */
  default Optional<String> doubt() {
    return warnings().stream()
        .filter(warning -> warning.startsWith(Objective.IN_DOUBT))
        .findFirst();
  }

  /** Whether a constraint is broken by more than the tolerance. */
  default boolean isViolated() {
    return breach().isPresent();
  }

  /** What found the control: {@code start}, a method, or a stage of the default method. */
  default String stage() {
    return "unknown";
  }

  /** No control has a lower J. Empty where nothing is proven. */
  OptionalDouble lowerBound();

  /** By what share of |J| the control may be worse than the optimum. Empty without a bound. */
  default OptionalDouble gap() {
    double excess = objective() - lowerBound().orElse(Double.NEGATIVE_INFINITY);
    double gap = excess == 0 ? 0 : excess / Math.abs(objective());
    return Double.isFinite(gap) && !isViolated() ? OptionalDouble.of(gap) : OptionalDouble.empty();
  }

  /**
   * For {@link Method#ROUND}, the fit of the relaxed control that was rounded: the least that was
   * found with values between the levels and without total variation. Otherwise empty.
   */
  OptionalDouble relaxedFit();

  /** On a chain, the 2-norm of ∇F at the switching times: the paper's L-stationarity. */
  OptionalDouble stationarity();

  /** The log, which begins with the start. */
  List<Iteration> history();

  /** The entries of the log after the start. For Algorithm 1, the subproblems solved. */
  default int iterations() {
    return (int) history().stream().filter(entry -> !entry.step().equals("start")).count();
  }

  /** The id of the backend that did the work; {@code none} if the method needed none. */
  String backend();

  double seconds();

  /** Reasons to doubt the result, such as an integration that is too coarse. */
  List<String> warnings();

  /** The solver's settings by name, with defaults filled in. Values are strings or numbers. */
  Map<String, Object> settings();

  /** The start that the solver was given. */
  default Start start() {
    return Start.zero();
  }

  /**
   * The problem to which the numbers refer, if the solve went on with a {@link
   * org.slipsolver.api.Objective#refined} objective. It is closed with the problem that was given.
   */
  default Optional<Problem> refinedProblem() {
    return Optional.empty();
  }

  /**
   * The problem of the control alone that gives this result's numbers: the one that was solved, at
   * the {@link #reals} and computed as finely as the control needs. It is closed with that one.
   */
  default Problem fixedProblem(Problem solved) {
    return refinedProblem().orElse(solved).at(reals());
  }
}
