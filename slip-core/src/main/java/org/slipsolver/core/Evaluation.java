package org.slipsolver.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The objective and its gradient at one control. */
public interface Evaluation {
  /** J = fit + α·tv + switchingCost. */
  double objective();

  /** F, plus the cost per level if there is one. */
  double fit();

  double tv();

  /** The start and stop costs of the devices. */
  default double switchingCost() {
    return 0;
  }

  /** As {@link Result#stationarity}. */
  OptionalDouble stationarity();

  /** The c_T, laid out like a control's values. */
  double[] gradient();

  /** As {@link Result#warnings}. */
  List<String> warnings();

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

  /** Whether a constraint is broken by more than the tolerance. */
  default boolean isViolated() {
    return breach().isPresent();
  }

  /** A line for each switching rule that the control breaks: its name, and where. */
  default List<String> brokenRules() {
    return List.of();
  }
}
