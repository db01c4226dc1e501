package org.slipsolver.core.fit;

import java.util.Optional;
import org.slipsolver.api.Dynamics;

/**
 * The work of evaluating a model, in rough nanoseconds. It is counted and never timed, so that
 * budgets give the same result on any machine.
 */
final class EvaluationWork {
  private static final double CALL = 1000;

  /** A fit that tells nothing of itself may well be another program. */
  private static final double UNKNOWN_CALL = 40_000;

  /** Of a cell, where there are no dynamics to say. */
  private static final double UNKNOWN_CELL = 40;

  private static final double PER_VALUE = 4;
  private static final double PER_CONSTRAINT = 8;

  private EvaluationWork() {}

  static double of(Model model) {
    Optional<Dynamics> dynamics = model.objective().dynamics();
    boolean known = dynamics.isPresent() || model.objective().quadraticForm().isPresent();
    double cell =
        PER_VALUE * model.space().levels().components()
            + dynamics.map(Dynamics::stepWork).orElse(UNKNOWN_CELL);
    return (known ? CALL : UNKNOWN_CALL)
        + model.space().cells() * cell
        + (model.isConstrained() ? PER_CONSTRAINT * model.constraints().count() : 0)
        + model.link().finerWork();
  }
}
