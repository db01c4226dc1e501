package org.slipsolver.core.method;

import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Backend;
import org.slipsolver.api.BadInputException;
import org.slipsolver.core.Method;
import org.slipsolver.core.Option;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.relaxation.RelaxAndRound;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.search.FreeSwitches;
import org.slipsolver.core.search.JointRounding;
import org.slipsolver.core.search.LevelSolver;
import org.slipsolver.core.search.OtherReals;
import org.slipsolver.core.search.RandomSwitches;
import org.slipsolver.core.search.Refinement;
import org.slipsolver.core.search.Rounds;

/** The method {@code round}: solves the relaxation, over the real unknowns too, and rounds it. */
public final class RoundMethod implements Algorithm {
  /** For {@link java.util.ServiceLoader}. */
  public RoundMethod() {}

  @Override
  public Method method() {
    return Method.ROUND;
  }

  @Override
  public List<? extends Backend> backends(Plugins plugins) {
    return List.of();
  }

  @Override
  public StopReason solve(Run run) {
    if (!run.model().objective().acceptsRelaxedControls()) {
      throw new BadInputException(
          "the method round needs controls between the levels, which "
              + run.problem().name()
              + " does not take");
    }
    if (!run.problem().space().listsAllLevels()) {
      throw new BadInputException(
          "the method round does not take as many devices as "
              + run.problem().name()
              + " has; choose auto or slip");
    }
    if (!run.problem().hasReals()) {
      return RelaxAndRound.solve(run);
    }
    Rounds rounds = new Rounds(run, FirstPoint.find(run));
    JointSearch joint = new JointSearch(run);
    Optional<JointRounding.Rounded> rounded =
        rounds.find(JointRounding.ofOneStart(joint, run.option(Option.ROUNDING)));
    rounded
        .map(found -> found.relaxed().point())
        .filter(JointPoint::isFeasible)
        .ifPresent(relaxed -> run.log().noteRelaxedFit(relaxed.objective()));
    rounds.run(new FreeSwitches(joint, rounded.map(JointRounding.Rounded::fitted)));
    rounds.run(new RandomSwitches(joint, false));
    rounds.run(new OtherReals(joint, LevelSolver.ROUNDING));
    Refinement.finish(rounds, joint);
    return StopReason.COMPLETED;
  }
}
