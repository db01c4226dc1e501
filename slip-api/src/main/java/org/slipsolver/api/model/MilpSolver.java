package org.slipsolver.api.model;

import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Backend;
import org.slipsolver.api.Limits;

/** Solves a general mixed-integer linear program, such as that of a whole plant. */
public interface MilpSolver extends Backend {
  /** If the solver cannot hold this model exactly, says why. Loads no native library. */
  default Optional<String> whyUnsuited(Milp model) {
    return Optional.empty();
  }

  /** Of the solvers that take a model, the one of highest priority for it is picked. */
  default int priority(Milp model) {
    return priority();
  }

  /**
   * Solves the model to the gap of the limits, and ends promptly once they say stop. A point keeps
   * each row to about 10⁻⁷ of its largest coefficient.
   *
   * @param progress gets the best point and the bound when either improves, one call at a time, if
   *     the solver can tell as it goes
   */
  MilpAnswer solve(Milp model, MilpSearch search, Limits limits, Consumer<MilpAnswer> progress);
}
