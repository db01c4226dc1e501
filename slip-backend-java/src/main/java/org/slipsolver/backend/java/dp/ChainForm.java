package org.slipsolver.backend.java.dp;

import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** A way to lay out the subproblems of one space, in tables that each new one overwrites. */
public interface ChainForm {
  void load(Subproblem subproblem);

  /** Solves the subproblem loaded, or one that differs only in its radius. */
  Answer solve(Subproblem subproblem, Limits limits);
}
