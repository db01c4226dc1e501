package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.Method;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.milp.MilpPlant;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointSearch;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Run;

/** The method {@code auto}: the stages that suit the problem, round by round. */
public final class DefaultMethod implements Algorithm {
  /** For {@link java.util.ServiceLoader}. */
  public DefaultMethod() {}

  @Override
  public Method method() {
    return Method.AUTO;
  }

  @Override
  public StopReason solve(Run run) {
    search(run);
    return completed(run);
  }

  /** Fails if the run has no control at all. */
  public static StopReason completed(Run run) {
    if (run.best().isEmpty()) {
      run.model().checkLimits();
      throw new SolveException(
          "no control was found that can be simulated; " + FirstPoint.whyInfinite(run));
    }
    return StopReason.COMPLETED;
  }

  /** All rounds, also for a problem within another, such as one with the reals fixed. */
  public static void search(Run run) {
    Rounds rounds = new Rounds(run, FirstPoint.find(run));
    IndependentParts parts = new IndependentParts(run);
    if (parts.exist()) {
      rounds.run(parts);
      return;
    }
    ControlSpace space = run.problem().space();
    if (space.listsAllLevels()) {
      if (run.backends().isNamed() && !run.problem().hasReals() && !DeviceSearch.isAlone(space)) {
        requireBackend(run);
      }
      rounds.run(new OneStateProof());
      rounds.run(new SeparableProof());
    }
    if (rounds.isOver()) {
      return;
    }
    Optional<MilpPlant> plant = run.wantsBounds() ? MilpPlant.of(run) : Optional.empty();
    if (plant.isPresent()) {
      new MilpRounds(rounds, run, plant.get()).run(() -> searchBySimulation(rounds, run));
    } else {
      searchBySimulation(rounds, run);
    }
  }

  /** The stages that need no linear model of the plant. */
  private static void searchBySimulation(Rounds rounds, Run run) {
    ControlSpace space = run.problem().space();
    if (space.listsAllLevels()) {
      rounds.run(new ExactSearch());
    }
    if (rounds.isOver()) {
      return;
    }
    if (DeviceSearch.isAlone(space)) {
      searchDevices(rounds, run, BlockSolver.DEFAULT);
      return;
    }
    if (run.problem().hasReals()) {
      searchWithReals(rounds, new JointSearch(run));
    } else {
      searchLevels(rounds, run);
    }
    if (DeviceSearch.helps(space) && !rounds.isOver()) {
      searchDevices(rounds, run, BlockSolver.DEFAULT);
    }
  }

  /**
   * Device by device, and then the real unknowns alone, with the switching times if those are free.
   */
  public static void searchDevices(Rounds rounds, Run run, BlockSolver solver) {
    rounds.run(new DeviceSearch(solver));
    if (run.problem().hasReals() && run.best().isPresent()) {
      JointSearch joint = new JointSearch(run);
      rounds.run(new FreeSwitches(joint, Optional.of(joint.best())));
      Refinement.finish(rounds, joint);
    }
  }

  private static void searchLevels(Rounds rounds, Run run) {
    if (run.model().space().isChain()) {
      requireBackend(run);
    }
    LevelRounds.run(rounds, run);
  }

  /** These stages share the best control and its multipliers, so each has a round of its own. */
  private static void searchWithReals(Rounds rounds, JointSearch joint) {
    rounds.run(new GivenReals(joint));
    Optional<JointRounding.Rounded> rounded = rounds.find(JointRounding.ofSeveralStarts(joint));
    rounds.run(new FreeSwitches(joint, rounded.map(JointRounding.Rounded::fitted)));
    Optional<JointPoint> chosen = rounds.find(new LevelChoice(joint, LevelSolver.DEFAULT, rounded));
    rounds.run(new FreeSwitches(joint, chosen));
    rounds.run(new RandomSwitches(joint, true));
    rounds.run(new Pulses(joint, rounded));
    rounds.run(new OtherReals(joint, LevelSolver.DEFAULT));
    rounds.run(new StretchMoves(joint));
    Refinement.finish(rounds, joint);
  }

  /** Refuses a problem that no backend takes, or not the one that is named. */
  private static void requireBackend(Run run) {
    run.openBackend(run.model().space()).close();
  }
}
