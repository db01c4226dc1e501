package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.reals.JointControl;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;

/**
 * Chooses the levels on the grid with the reals fixed, at those of a relaxation if there is one.
 */
public final class LevelChoice extends Stage.Leaving<JointPoint> {
  private final JointSearch joint;
  private final LevelSolver solver;
  private final Optional<JointRounding.Rounded> rounded;

  public LevelChoice(
      JointSearch joint, LevelSolver solver, Optional<JointRounding.Rounded> rounded) {
    this.joint = joint;
    this.solver = solver;
    this.rounded = rounded;
  }

  @Override
  public String name() {
    return solver.stage();
  }

  @Override
  public boolean suits(Search search) {
    return search.space().levels().count() > 1 || rounded.isEmpty();
  }

  @Override
  Optional<JointPoint> find(Search search) {
    JointControl from =
        rounded
            .map(
                found ->
                    found.relaxed().point().plan().withControl(found.fitted().plan().control()))
            .orElseGet(joint::startOnGrid);
    return Optional.of(solver.step(search, joint, from));
  }
}
