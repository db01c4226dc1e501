package org.slipsolver.core.search;

import org.slipsolver.core.reals.JointSearch;

/** Makes the best control hold on steps that are accurate for it. The search stays on its own. */
public record Refinement(JointSearch joint) implements Stage {
  /** The last digits, for which the stage that found the control keeps the credit. */
  private record LastDescent(JointSearch joint) implements Stage {
    @Override
    public String name() {
      return "reals";
    }

    @Override
    public boolean suits(Search search) {
      return joint.best().isFinite();
    }

    @Override
    public void run(Search search) {
      joint.polish();
    }
  }

  /** The last two rounds of any search over real unknowns. */
  public static void finish(Rounds rounds, JointSearch joint) {
    rounds.run(new LastDescent(joint));
    rounds.runLast(new Refinement(joint));
  }

  @Override
  public String name() {
    return "refinement";
  }

  @Override
  public boolean suits(Search search) {
    return joint.best().isFinite();
  }

  @Override
  public void run(Search search) {
    joint.refine(search.run());
  }
}
