package org.slipsolver.core.search;

import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.reals.StretchSearch;

/**
 * Inserts, removes and shifts stretches of the best control, with the reals optimised for each
 * move.
 */
public record StretchMoves(JointSearch joint) implements Stage {
  /** Of the budget for the reals. */
  private static final double SHARE = 0.4;

  @Override
  public String name() {
    return "stretches";
  }

  @Override
  public boolean suits(Search search) {
    return search.space().isChain();
  }

  @Override
  public void run(Search search) {
    new StretchSearch(joint, search.run()).improve(SHARE);
  }
}
