package org.slipsolver.core.search;

import org.slipsolver.core.states.OneStateSolve;

/** The optimum and its proof, where a plant has one state and a linear cost. */
final class OneStateProof implements Stage {
  @Override
  public String name() {
    return "recursion";
  }

  @Override
  public void run(Search search) {
    OneStateSolve.attempt(search.run(), search.effort());
  }
}
