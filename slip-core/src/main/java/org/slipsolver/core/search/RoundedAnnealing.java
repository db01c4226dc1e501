package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.annealing.Reheating;
import org.slipsolver.core.search.ConvexRelaxation.Rounded;

/** Off chains: anneals the rounded relaxation, which has detail that coarse meshes miss. */
record RoundedAnnealing(Optional<Rounded> rounded) implements Stage {

  @Override
  public String name() {
    return "rounded-annealing";
  }

  @Override
  public boolean suits(Search search) {
    return rounded.isPresent();
  }

  @Override
  public void run(Search search) {
    int[] control = rounded.orElseThrow().control();
    Reheating.challenge(
        search.run(), search.meshes(), search.run().model().copy(), control, search.leader());
  }
}
