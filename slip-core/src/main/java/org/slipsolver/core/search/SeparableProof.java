package org.slipsolver.core.search;

import org.slipsolver.core.separable.SeparableSolve;

/** The optimum and its proof, where the fit is a sum over the cells. */
final class SeparableProof implements Stage {

  @Override
  public String name() {
    return "separable";
  }

  @Override
  public boolean suits(Search search) {
    return !search.run().problem().hasReals();
  }

  @Override
  public void run(Search search) {
    SeparableSolve.attempt(search.run());
  }
}
