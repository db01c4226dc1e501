package org.slipsolver.core.search;

import java.util.function.Consumer;
import org.slipsolver.core.reals.JointControl;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.reals.LevelSteps;
import org.slipsolver.core.relaxation.RelaxAndRound;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.Sequencing;

/** What chooses the levels while the reals are fixed. */
public enum LevelSolver {
  DEFAULT(DefaultMethod::search),
  ALGORITHM_ONE(Sequencing::solve),
  ROUNDING(RelaxAndRound::solve);

  /** The share of the effort that the levels get, since the reals need the rest. */
  private static final double EFFORT = 0.4;

  /** How often the price of a missed equality is raised, and by what factor. */
  private static final int STIFFENINGS = 2;

  private static final double STIFFENING = 100;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Consumer<Run> method;

  LevelSolver(Consumer<Run> method) {
    this.method = method;
  }

  String stage() {
    return this == DEFAULT ? "integer search" : "alternation";
  }

  /** Chooses the levels from a control on the grid, fits the reals, and offers the result. */
  JointPoint step(Search search, JointSearch joint, JointControl from) {
    Run run = search.run().withEffort(EFFORT);
    LevelSteps steps = new LevelSteps(joint, method);
    JointPoint best = steps.step(run, from, 1);
    // Without free times, the reals can mend only a small miss of an equality.
    boolean mayMiss = this == DEFAULT && !joint.hasFreeTimes() && steps.hasEqualities();
    for (int i = 1; i <= STIFFENINGS && mayMiss && best.isFinite() && !best.isFeasible(); i++) {
      best =
          best.orBetter(
              steps.step(
                  run.withEffort(0.5),
                  from.withControl(best.plan().control()),
                  Math.pow(STIFFENING, i)));
    }
    return joint.offer(run, best);
  }
}
