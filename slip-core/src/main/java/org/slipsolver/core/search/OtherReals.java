package org.slipsolver.core.search;

import org.slipsolver.api.BadInputException;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.reals.JointControl;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.reals.RandomStretches;
import org.slipsolver.core.rules.NearestControl;
import org.slipsolver.core.run.Run;

/**
 * Draws other reals if nothing so far keeps the rules and can be simulated, and refuses the problem
 * if that does not help.
 */
public record OtherReals(JointSearch joint, LevelSolver solver) implements Stage {
  private static final int DRAWS = 4;

  @Override
  public String name() {
    return "integer search";
  }

  @Override
  public boolean suits(Search search) {
    return !joint.best().isFinite();
  }

  @Override
  public void run(Search search) {
    for (int i = 0; i < DRAWS && !joint.best().isFinite() && joint.hasValues(); i++) {
      JointPoint found =
          solver.step(search, joint, RandomStretches.withRandomReals(joint, joint.startOnGrid()));
      if (joint.hasFreeTimes()) {
        joint.freeSwitches(search.run(), found.plan());
      }
    }
    if (!joint.best().isFinite()) {
      throw new SolveException(
          "no control was found that can be simulated; at the start, " + whyRejected(search.run()));
    }
  }

  /** Rules that clash on the grid are proved to do so only for the grid at these reals. */
  private String whyRejected(Run run) {
    JointControl start = joint.startOnGrid();
    Model first = run.modelAt(joint.realsOnGrid(start));
    try {
      return first.whyRejected(
          NearestControl.to(
              first.space(), start.control(), run.backends().any()::forPrices, run.limits()));
    } catch (BadInputException clash) {
      if (!joint.hasFreeEnd() && !joint.hasFreeTimes()) {
        throw clash;
      }
      throw new BadInputException(
          "no control was found that keeps the rules, though one may exist with other times; "
              + (joint.hasFreeEnd() ? "with the variables at their start, " : "on the grid, ")
              + clash.getMessage());
    }
  }
}
