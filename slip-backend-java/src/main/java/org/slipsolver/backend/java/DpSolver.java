package org.slipsolver.backend.java;

import java.lang.ref.SoftReference;
import java.util.Optional;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.dp.ruled.RuledForm;

/** The exact solver for chains. */
public final class DpSolver implements IntegerSubproblemSolver {
  /** Each thread's last session, for its memory alone: the next solve overwrites every table. */
  private static final ThreadLocal<SoftReference<ChainSession>> SPENT = new ThreadLocal<>();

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
  public boolean honoursRules() {
    return true;
  }

  @Override
  public boolean takesPrices() {
    return true;
  }

  @Override
  public Optional<String> whyUnsuited(ControlSpace space) {
    if (space.hasRules()) {
      return RuledForm.whyTooLarge(space);
    }
    return space.isChain()
        ? Optional.empty()
        : Optional.of("it needs a chain, where each facet joins a cell to the next");
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    if (subproblem.space().hasRules()) {
      return open().solve(subproblem, limits);
    }
    SoftReference<ChainSession> spent = SPENT.get();
    ChainSession session = spent == null ? null : spent.get();
    if (session == null) {
      session = new ChainSession();
    }
    // A solve that fails may leave its tables half written.
    SPENT.remove();
    session.forget();
    Answer answer = session.solve(subproblem, limits);
    SPENT.set(new SoftReference<>(session));
    return answer;
  }

  @Override
  public Answer findControl(ControlSpace space, int[] near, Limits limits) {
    return RuledForm.findControl(space, near);
  }

  @Override
  public Session open() {
    return new ChainSession();
  }
}
