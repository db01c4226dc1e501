package org.slipsolver.backend.java.dp;

import java.lang.ref.SoftReference;
import java.util.Optional;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** The exact solver for chains. */
public final class DpSolver implements IntegerSubproblemSolver {
  /** Each thread's last chain, for its memory alone: the next solve overwrites every table. */
  private static final ThreadLocal<SoftReference<Chain>> SPENT = new ThreadLocal<>();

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
    SoftReference<Chain> spent = SPENT.get();
    ChainSession session = new ChainSession(spent == null ? null : spent.get());
    Answer answer = session.solve(subproblem, limits);
    SPENT.set(new SoftReference<>(session.chain()));
    return answer;
  }

  @Override
  public Session open() {
    return new ChainSession(null);
  }
}
