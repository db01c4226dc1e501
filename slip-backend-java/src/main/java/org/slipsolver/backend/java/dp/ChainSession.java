package org.slipsolver.backend.java.dp;

import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** Solves subproblems in turn. While only the radius changes, the chain and the bracket stay. */
final class ChainSession implements IntegerSubproblemSolver.Session {
  private @Nullable Subproblem last;
  private @Nullable Chain chain;
  private @Nullable MultiplierSearch search;

  ChainSession(@Nullable Chain spent) {
    chain = spent;
  }

  @Nullable Chain chain() {
    return chain;
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    if (!subproblem.space().isChain()) {
      throw new BadInputException("dp needs a chain of cells");
    }
    if (chain == null || last == null || !last.differsOnlyInRadius(subproblem)) {
      chain = Chain.of(subproblem, chain);
      search = null;
    }
    last = subproblem;
    double budget = chain.ladder.budget(subproblem.budget());
    Route stay = new Route(chain.reference, 0, 0);
    Route over = search == null ? null : search.leastOver(budget);
    if (over == null) {
      over = chain.relax(0);
      if (over.size() <= budget) {
        return Answer.optimal(chain.ladder.control(over), over.value());
      }
    }
    search = new MultiplierSearch(chain, budget, stay, over);
    search.run(limits);
    GapClosing closing = new GapClosing(chain, budget, search);
    boolean proven = closing.run(limits);
    int[] control = chain.ladder.control(closing.best());
    return proven
        ? Answer.optimal(control, closing.best().value())
        : Answer.feasible(control, closing.bound());
  }
}
