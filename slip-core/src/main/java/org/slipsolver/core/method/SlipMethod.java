package org.slipsolver.core.method;

import java.util.Optional;
import org.slipsolver.core.Method;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.search.Alternation;
import org.slipsolver.core.search.BlockSolver;
import org.slipsolver.core.search.DefaultMethod;
import org.slipsolver.core.search.FreeSwitches;
import org.slipsolver.core.search.GivenReals;
import org.slipsolver.core.search.LevelChoice;
import org.slipsolver.core.search.LevelSolver;
import org.slipsolver.core.search.OtherReals;
import org.slipsolver.core.search.RandomSwitches;
import org.slipsolver.core.search.Refinement;
import org.slipsolver.core.search.Rounds;
import org.slipsolver.core.search.StretchMoves;
import org.slipsolver.core.trustregion.Sequencing;

/** The method {@code slip}: Algorithm 1, in turn with the real unknowns if there are any. */
public final class SlipMethod implements Algorithm {
  /** For {@link java.util.ServiceLoader}. */
  public SlipMethod() {}

  @Override
  public Method method() {
    return Method.SLIP;
  }

  @Override
  public StopReason solve(Run run) {
    if (!run.problem().space().listsAllLevels()) {
      Rounds rounds = new Rounds(run, Optional.of(FirstPoint.require(run)));
      DefaultMethod.searchDevices(rounds, run, BlockSolver.ALGORITHM_ONE);
      return StopReason.COMPLETED;
    }
    if (!run.problem().hasReals()) {
      return Sequencing.solve(run);
    }
    Rounds rounds = new Rounds(run, FirstPoint.insist(run));
    JointSearch joint = new JointSearch(run);
    rounds.run(new GivenReals(joint));
    Optional<JointPoint> first =
        rounds.find(new LevelChoice(joint, LevelSolver.ALGORITHM_ONE, Optional.empty()));
    rounds.run(new FreeSwitches(joint, rounds.find(new Alternation(joint, first)).or(() -> first)));
    rounds.run(new RandomSwitches(joint, false));
    rounds.run(new OtherReals(joint, LevelSolver.ALGORITHM_ONE));
    if (joint.hasFreeTimes()) {
      rounds.run(new StretchMoves(joint));
    }
    Refinement.finish(rounds, joint);
    return StopReason.COMPLETED;
  }
}
