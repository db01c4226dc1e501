package org.slipsolver.backend.scip;

import java.util.List;
import org.slipsolver.api.model.MilpSearch;

/** SCIP's parameters for a mixed-integer linear program. They change its speed, not its optimum. */
final class MilpSettings {
  /** The rounds of cuts at the root of a brief solve, and of another one with a budget. */
  private static final int BRIEF_ROUNDS = 3;

  private static final int ROUNDS = 10;

  /** Above that of SCIP's default rule, which tries each branch first. */
  private static final int FIRST = 100_000;

  /** How many branches are tried at a node, and how far. */
  private static final int TRIED_BRANCHES = 10;

  private static final int TRIAL_ITERATIONS = 20;

  /** These stay on at the fast setting, and one call of them can take several budgets. */
  private static final List<String> DIVES =
      List.of("farkasdiving", "conflictdiving", "intshifting");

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
      scip.prefer("branching/relpscost/initcand", TRIED_BRANCHES);
      scip.prefer("branching/relpscost/inititer", TRIAL_ITERATIONS);
      DIVES.forEach(dive -> scip.prefer("heuristics/" + dive + "/freq", -1));
    }
    if (hasBudget && search.isBrief()) {
      scip.prefer("separating/maxrounds", 0);
      scip.prefer("branching/pscost/priority", FIRST);
    }
  }
}
