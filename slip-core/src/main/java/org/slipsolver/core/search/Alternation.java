package org.slipsolver.core.search;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;

/**
 * Takes turns between Algorithm 1 on the levels and fitting the reals, for as long as that gains.
 */
public final class Alternation extends Stage.Leaving<JointPoint> {
  private static final int TURNS = 20;

  private final JointSearch joint;
  private final Optional<JointPoint> from;

  public Alternation(JointSearch joint, Optional<JointPoint> from) {
    this.joint = joint;
    this.from = from;
  }

  @Override
  public String name() {
    return "alternation";
  }

  @Override
  public boolean suits(Search search) {
    return from.isPresent() && joint.hasValues() && search.space().levels().count() > 1;
  }

  @Override
  Optional<JointPoint> find(Search search) {
    JointPoint best = from.orElseThrow();
    for (int turn = 0; turn < TURNS && best.isFinite(); turn++) {
      JointPoint next = LevelSolver.ALGORITHM_ONE.step(search, joint, best.plan());
      if (!next.improvesOn(best) || Arrays.equals(next.plan().control(), best.plan().control())) {
        return Optional.of(best.orBetter(next));
      }
      best = next;
    }
    return Optional.of(best);
  }
}
