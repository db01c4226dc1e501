package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.reals.JointRelaxation;
import org.slipsolver.core.reals.JointSearch;

/**
 * Shares each cell out among the levels, where the constraints need more switches than there are
 * cells.
 */
record Pulses(JointSearch joint, Optional<JointRounding.Rounded> rounded) implements Stage {

  @Override
  public String name() {
    return "pulses";
  }

  @Override
  public boolean suits(Search search) {
    return joint.hasFreeTimes()
        && search.objective().acceptsRelaxedControls()
        && !joint.best().isFeasible();
  }

  @Override
  public void run(Search search) {
    JointRelaxation relaxation = new JointRelaxation(joint);
    rounded
        .map(JointRounding.Rounded::relaxed)
        .or(() -> relaxation.solve(joint.start(), 1))
        .filter(relaxed -> relaxed.point().score().violation() < joint.best().score().violation())
        .ifPresent(
            relaxed -> joint.offer(search.run(), joint.settle(relaxation.modulate(relaxed))));
  }
}
