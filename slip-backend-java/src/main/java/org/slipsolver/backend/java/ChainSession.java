package org.slipsolver.backend.java;

import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.dp.ChainForm;
import org.slipsolver.backend.java.dp.SortedLevels;
import org.slipsolver.backend.java.dp.TableForm;
import org.slipsolver.backend.java.dp.even.Layers;
import org.slipsolver.backend.java.dp.ruled.RuledForm;

/** Solves subproblems in turn. While only the radius changes, the tables stay. */
final class ChainSession implements IntegerSubproblemSolver.Session {
  private @Nullable Subproblem last;
  private @Nullable ChainForm form;
  private boolean loaded;

  /** Keeps only the memory, so that the next solve starts from scratch. */
  void forget() {
    loaded = false;
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    if (!subproblem.space().isChain()) {
      throw new BadInputException("dp needs a chain of cells");
    }
    if (form == null
        || last == null
        || last.space() != subproblem.space()
        || last.isPriced() != subproblem.isPriced()) {
      loaded = false;
      form = formFor(subproblem);
    }
    if (!loaded || last == null || !last.differsOnlyInRadius(subproblem)) {
      loaded = false;
      form.load(subproblem);
    }
    loaded = true;
    last = subproblem;
    return form.solve(subproblem, limits);
  }

  private static ChainForm formFor(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    if (space.hasRules()) {
      return new RuledForm(space);
    }
    SortedLevels sorted = new SortedLevels(space);
    return !subproblem.isPriced() && Layers.suits(space, sorted)
        ? new Layers(space, sorted)
        : new TableForm(space, sorted);
  }
}
