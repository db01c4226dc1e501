package org.slipsolver.backend.scip;

import org.slipsolver.api.model.MilpSearch;

/** SCIP's parameters for a mixed-integer linear program. They change its speed, not its optimum. */
final class MilpSettings {
  /** The rounds of cuts at the root of a brief solve, and of another one with a budget. */
  private static final int BRIEF_ROUNDS = 3;

  private static final int ROUNDS = 10;

  /** Above that of SCIP's default rule, which tries each branch first. */
  private static final int FIRST = 100_000;

  private MilpSettings() {}

  /**
   * A solve with a budget must do without the heuristics that solve programs of their own, since
   * their work is not counted. Left alone, SCIP would spend all of it on cuts at the root.
   */
  static void choose(Scip scip, MilpSearch search) {
    boolean hasBudget = search.nodes() < Long.MAX_VALUE;
    if (hasBudget || search.isBrief()) {
      scip.setEffort(ScipApi.SETTING_FAST, ScipApi.SETTING_FAST, ScipApi.SETTING_FAST);
    }
    if (hasBudget) {
      scip.prefer("separating/maxroundsroot", search.isBrief() ? BRIEF_ROUNDS : ROUNDS);
      scip.prefer("presolving/maxrestarts", 0);
    }
    if (hasBudget && search.isBrief()) {
      scip.prefer("separating/maxrounds", 0);
      scip.prefer("branching/pscost/priority", FIRST);
    }
  }
}
