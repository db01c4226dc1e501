package org.slipsolver.core.fit;

import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.Problem;

/**
 * What switches cost in a {@link Model}: as the problem states it, and as searches see it, with any
 * start and stop costs inside α·TV. Both give a control the same J.
 */
record Switching(ControlSpace stated, double statedAlpha, ControlSpace space, double alpha) {
  static Switching of(Problem problem) {
    Problem searched = problem.space().listsAllLevels() ? problem.withCostsInTv() : problem;
    return new Switching(problem.space(), problem.alpha(), searched.space(), searched.alpha());
  }

  Switching on(Discretization mesh) {
    ControlSpace other = space.toBuilder().mesh(mesh).build();
    return new Switching(
        stated.equals(space) ? other : stated.toBuilder().mesh(mesh).build(),
        statedAlpha,
        other,
        alpha);
  }
}
