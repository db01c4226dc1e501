package org.slipsolver.backend.java.dp;

import java.util.Optional;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** The exact solver for chains. */
public final class DpSolver implements IntegerSubproblemSolver {
  @Override
  public String id() {
    return "dp";
  }

  @Override
  public String description() {
    return "exact subproblems in 1D, in pure Java";
  }

  @Override
  public int priority() {
    return 100;
  }

  @Override
  public Optional<String> whyUnsuited(ControlSpace space) {
    return space.isChain()
        ? Optional.empty()
        : Optional.of("it needs a chain, where each facet joins a cell to the next");
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    return new ChainSession().solve(subproblem, limits);
  }

  @Override
  public Session open() {
    return new ChainSession();
  }
}
