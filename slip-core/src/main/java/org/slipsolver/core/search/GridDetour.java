package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;

/**
 * Lets the switches leave the grid and return to it. That moves them together with the reals, which
 * alternation does not.
 */
final class GridDetour extends Stage.Leaving<JointPoint> {
  private final JointSearch joint;
  private final Optional<JointPoint> onGrid;

  GridDetour(JointSearch joint, Optional<JointPoint> onGrid) {
    this.joint = joint;
    this.onGrid = onGrid;
  }

  @Override
  public String name() {
    return "switching times";
  }

  @Override
  public boolean suits(Search search) {
    return !joint.hasFreeTimes()
        && joint.takesAnyNodes()
        && onGrid.filter(JointPoint::isFinite).isPresent();
  }

  @Override
  Optional<JointPoint> find(Search search) {
    return onGrid.map(from -> joint.offer(search.run(), joint.settle(joint.travel(from.plan()))));
  }
}
