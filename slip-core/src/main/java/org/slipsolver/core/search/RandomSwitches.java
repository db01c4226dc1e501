package org.slipsolver.core.search;

import org.slipsolver.core.reals.JointControl;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.reals.RandomStretches;

/**
 * Optimises many random orders of stretches.
 *
 * @param always false if only for want of any control that can be simulated
 */
public record RandomSwitches(JointSearch joint, boolean always) implements Stage {
  /** Of the budget for the reals. */
  private static final double SHARE = 0.3;

  /** Of that and of the starts, once some control keeps the constraints. */
  private static final double ONCE_FEASIBLE = 0.4;

  @Override
  public String name() {
    return "random starts";
  }

  @Override
  public boolean suits(Search search) {
    return joint.takesAnyNodes()
        && !joint.needsManyStretches()
        && (always || !joint.best().isFinite());
  }

  @Override
  public void run(Search search) {
    double part = joint.best().isFeasible() ? ONCE_FEASIBLE : 1;
    for (JointControl end : new RandomStretches(joint).best(part * SHARE, part * search.effort())) {
      joint.offer(search.run(), joint.settle(end));
    }
  }
}
