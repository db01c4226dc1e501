package org.slipsolver.core.search;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.milp.Clash;
import org.slipsolver.core.milp.MilpPlant;
import org.slipsolver.core.milp.NeighbourhoodSearch;
import org.slipsolver.core.milp.RealSteps;
import org.slipsolver.core.milp.WholeSolve;
import org.slipsolver.core.run.Gate;
import org.slipsolver.core.run.Run;

/**
 * The rounds for a plant that has a mixed-integer linear model. Two searches of neighbourhoods run
 * side by side, and meet after each round. Work is in rough nanoseconds for each thread.
 */
final class MilpRounds {
  /** Enough for the proof of an easy plant. */
  private static final double FIRST_WORK = 2e9;

  private static final double ROUND_WORK = 1e9;
  private static final int ROUNDS = 8;

  /** While each round gains a large share of J, there are more of them. */
  private static final int MOST_ROUNDS = 30;

  private static final double LARGE_GAIN = 5e-3;

  /** After so many rounds without a gain, the work that is left goes into the bound. */
  private static final int IDLE_ROUNDS = 4;

  /** The work grows with the root of the cells times the devices, beyond this many. */
  private static final double ORDINARY_CHOICES = 1500;

  /** That of the linear steps, which grows in proportion to the cells beyond so many. */
  private static final double STEPS_WORK = 1e10;

  private static final double ORDINARY_CELLS = 500;

  /** A run that goes on with finer steps begins near its optimum, and gets this share. */
  private static final double RESUMED = 0.25;

  /** The share of their effort that the other stages get on several devices. */
  private static final double SITE_EFFORT = 0.5;

  /** On so few cells, descents from several starts are cheap enough to try as well. */
  private static final int FEW_CELLS = 400;

  /** A round must gain this share of J to count. */
  private static final double GAIN = 1e-5;

  private static final String LINEAR_STEPS = "linear steps";

  private record Step(String name, Consumer<Search> work) implements Stage {
    @Override
    public void run(Search search) {
      work.accept(search);
    }
  }

  private final Rounds rounds;
  private final Run run;
  private final MilpPlant plant;
  private final NeighbourhoodSearch one;
  private final NeighbourhoodSearch other;
  private final double scale;

  MilpRounds(Rounds rounds, Run run, MilpPlant plant) {
    this.rounds = rounds;
    this.run = run;
    this.plant = plant;
    one = new NeighbourhoodSearch(run, plant, 0);
    other = new NeighbourhoodSearch(run, plant, 1);
    scale =
        run.option(Option.EFFORT)
            * Math.max(1, Math.sqrt(run.problem().space().size() / ORDINARY_CHOICES))
            * (run.resumedFrom().isPresent() ? RESUMED : 1);
  }

  /**
   * Takes the rounds that need no model, which run in between where they may add something, and
   * else as a last resort.
   */
  void run(Runnable bySimulation) {
    begin();
    if (!isDone() && !servesReals()) {
      rounds.withEffort(isSite() ? SITE_EFFORT : 1, bySimulation);
    }
    finish();
    if (!isDone() && servesReals() && run.best().filter(Point::keepsConstraints).isEmpty()) {
      rounds.withEffort(SITE_EFFORT, bySimulation);
    }
  }

  private boolean isSite() {
    return run.problem().space().levels().components() > 1;
  }

  /** Whether a search that takes turns between levels and reals would add nothing. */
  private boolean servesReals() {
    return run.problem().hasReals()
        && (plant.isExact()
            || isSite()
            || run.resumedFrom().isPresent()
            || (!plant.hasCurvedStates() && run.problem().space().cells() > FEW_CELLS));
  }

  /** Tries for a proof, and meanwhile finds a start. */
  private void begin() {
    double work = scale * FIRST_WORK;
    if (run.gate().isInfeasible()) {
      return;
    }
    if (plant.hasIntegers()) {
      rounds.run(plant.isExact() ? whole(work) : beginning(other, work), beginning(one, work));
    } else if (plant.isExact()) {
      rounds.run(whole(work));
    } else if (!suitsDescents()) {
      rounds.run(realSteps());
    }
  }

  /** Whether nothing is left to search for: there is a proof, or the gap that was asked for. */
  private boolean isDone() {
    OptionalDouble bound = run.gate().bound();
    return rounds.isOver()
        || run.gate().isInfeasible()
        || (bound.isPresent()
            && run.best()
                .filter(Point::keepsConstraints)
                .filter(
                    best ->
                        best.objective() - bound.getAsDouble()
                            <= run.limits().gap() * Math.abs(best.objective()))
                .isPresent());
  }

  /** Goes on from the best control of all stages so far. */
  private void finish() {
    boolean isGaining = plant.hasIntegers() && !isDone() && improve();
    if (run.gate().isInfeasible()) {
      rounds.run(new Step("milp", search -> Clash.explain(search.run(), plant)));
    } else if (plant.hasCurvedReals() && (plant.hasIntegers() || isUnfinished())) {
      rounds.run(realSteps());
    }
    if (isGaining && !isDone()) {
      run.best().ifPresent(best -> run.gate().noteDescent(best, false));
    }
  }

  /** True if the last round has still gained. */
  private boolean improve() {
    rounds.run(meeting());
    int round = 0;
    int idle = 0;
    while (idle < IDLE_ROUNDS
        && round < (one.gain() > LARGE_GAIN ? MOST_ROUNDS : ROUNDS)
        && !isDone()) {
      rounds.run(improving(one, scale * ROUND_WORK), improving(other, scale * ROUND_WORK));
      rounds.run(meeting());
      idle =
          one.isExhausted() && other.isExhausted() ? IDLE_ROUNDS : one.gain() > GAIN ? 0 : idle + 1;
      round++;
    }
    if (plant.isExact() && round < ROUNDS && !isDone()) {
      double work = scale * (ROUNDS - round) * ROUND_WORK;
      rounds.run(whole(work), improving(one, work));
    }
    return idle == 0;
  }

  /** Whether another stage has left the best control short of a local optimum. */
  private boolean isUnfinished() {
    return run.gate()
        .best()
        .filter(best -> !best.stage().equals(LINEAR_STEPS))
        .map(Gate.Offer::point)
        .filter(best -> !best.keepsConstraints() || run.gate().isCutShort(best))
        .isPresent();
  }

  /** On states that bend, over a short horizon, a quasi-Newton method beats linear steps. */
  private boolean suitsDescents() {
    return plant.hasCurvedStates()
        && !isSite()
        && run.problem().space().cells() <= FEW_CELLS
        && run.resumedFrom().isEmpty();
  }

  private Stage whole(double work) {
    return new Step("milp", search -> WholeSolve.run(search.run(), plant, search.leader(), work));
  }

  private Stage beginning(NeighbourhoodSearch own, double work) {
    return new Step("neighbourhoods", search -> own.begin(search.run(), search.leader(), work));
  }

  private Stage meeting() {
    return new Step("neighbourhoods", search -> one.meet(search.run(), other, search.leader()));
  }

  private Stage improving(NeighbourhoodSearch own, double work) {
    return new Step("neighbourhoods", search -> own.improve(search.run(), work));
  }

  private Stage realSteps() {
    double work =
        run.option(Option.EFFORT)
            * (suitsDescents()
                ? FIRST_WORK
                : STEPS_WORK * Math.max(1, run.problem().space().cells() / ORDINARY_CELLS));
    return new Step(
        LINEAR_STEPS,
        search ->
            search.leader().ifPresent(from -> RealSteps.converge(search.run(), plant, from, work)));
  }
}
