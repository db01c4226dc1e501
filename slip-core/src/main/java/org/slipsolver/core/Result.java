package org.slipsolver.core;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The best control of a solve, and what is known about it. */
public interface Result {
  /** The level index of each cell. */
  int[] control();

  /** The control's values, cell by cell. */
  double[] values();

  /** J = fit + α·tv. */
  double objective();

  /** F, plus the cost per level if there is one. */
  double fit();

  double tv();

  /** Whether global optimality is proven. */
  default boolean isOptimal() {
    return stopReason() == StopReason.PROVEN;
  }

  StopReason stopReason();

  /** No control has a lower J. Empty where nothing is proven. */
  OptionalDouble lowerBound();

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
}
