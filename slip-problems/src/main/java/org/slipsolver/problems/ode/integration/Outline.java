package org.slipsolver.problems.ode.integration;

import java.util.List;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Levels;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.RealUnknowns;

/** The names and the unknowns of a system: all that is known of it without computing. */
public record Outline(
    List<String> states, Levels levels, RealUnknowns reals, Conditions conditions) {
  /** The first level throughout, and each real unknown at its start. */
  public Point start(IntervalMesh mesh) {
    return reals.start(levels.values(new int[mesh.cells()]), mesh);
  }
}
