package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;

/** Frees the switches of a control on the grid: within their cells first, and then anywhere. */
public record FreeSwitches(JointSearch joint, Optional<JointPoint> onGrid) implements Stage {

  @Override
  public String name() {
    return "switching times";
  }

  @Override
  public boolean suits(Search search) {
    return joint.hasFreeTimes() && onGrid.isPresent();
  }

  @Override
  public void run(Search search) {
    joint.freeSwitches(search.run(), onGrid.orElseThrow().plan());
  }
}
