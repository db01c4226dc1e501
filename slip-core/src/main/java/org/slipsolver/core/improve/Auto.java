package org.slipsolver.core.improve;

import org.slipsolver.core.StopReason;
import org.slipsolver.core.search.Run;
import org.slipsolver.core.search.Sequencing;

/** The default method. */
public final class Auto {
  private Auto() {}

  public static StopReason solve(Run run) {
    return Sequencing.solve(run, run.options().coarsest.orElse(32));
  }
}
