package org.slipsolver.backend.java.dp;

import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** A way to lay out the subproblems of one space, in tables that each new one overwrites. */
public interface ChainForm {
  void load(Subproblem subproblem);

  /** Solves the subproblem loaded, as far as the limits ask and allow. */
  BestAndBound solve(double budget, Limits limits);

  /** The radius in the unit of the routes' sizes. */
  double budget(Subproblem subproblem);

  /** What a route's value of 1 is in the subproblem. */
  double valueUnit();

  int[] control(Subproblem subproblem, Route route);
}
