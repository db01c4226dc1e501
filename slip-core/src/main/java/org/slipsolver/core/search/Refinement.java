package org.slipsolver.core.search;

import org.slipsolver.core.reals.JointSearch;

/**
 * Optimises the best control again for as long as it asks for a finer simulation.
 *
 * @param isLast whether it is first taken to its last digits, and refined even if it breaks a
 *     constraint
 */
public record Refinement(JointSearch joint, boolean isLast) implements Stage {

  @Override
  public String name() {
    return "refinement";
  }

  @Override
  public boolean suits(Search search) {
    return isLast ? joint.best().isFinite() : joint.best().isFeasible();
  }

  @Override
  public void run(Search search) {
    if (isLast) {
      joint.polish();
    }
    joint.refine(search.run());
  }
}
