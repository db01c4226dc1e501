package org.slipsolver.core.milp;

import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Run;

/** A value for every unknown, and what SLIP's own simulation makes of them. */
record Candidate(Decisions decisions, Point point) {
  static Candidate of(Run run, Point point) {
    return new Candidate(Decisions.of(run.problem(), run.values(point), point.reals()), point);
  }

  boolean isFeasible() {
    return point.keepsConstraints();
  }

  double objective() {
    return point.objective();
  }
}
