package org.slipsolver.core.search;

import org.slipsolver.core.Option;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.run.FirstPoint;

/** Optimises the reals of the user's start, which may be nearly optimal, and off the grid. */
public record GivenReals(JointSearch joint) implements Stage {

  @Override
  public String name() {
    return "reals";
  }

  @Override
  public boolean suits(Search search) {
    return FirstPoint.isGiven(search.run().option(Option.START)) && joint.best().isFinite();
  }

  @Override
  public void run(Search search) {
    joint.offer(search.run(), joint.finish(joint.start()));
  }
}
