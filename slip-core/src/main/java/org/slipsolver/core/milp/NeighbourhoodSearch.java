package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.milp.ModelSolver.Outcome;
import org.slipsolver.core.run.Run;

/**
 * Improves a control by solving for one {@link Neighbourhood} after another with the other levels
 * fixed. For a nonlinear plant the model is the tangent along the best trajectory, and the
 * neighbourhood is the trust region. The simulation judges every step. One thread uses a search at
 * a time.
 */
public final class NeighbourhoodSearch {
  /** A gain counts above this share of J. */
  private static final double GAIN = 1e-6;

  /** A relaxed value this near to a level agrees with it. */
  private static final double AGREEMENT = 1e-6;

  /** A breach below this share of the largest is not worth a neighbourhood. */
  private static final double SLIGHT = 1e-6;

  /** A continuous control is held if no level is free within so many cells. */
  private static final int REACH = 96;

  /** The box of a real on which the model errs, away from the free levels, and its first steps. */
  private static final double BOX = 0.1;

  private static final int REAL_STEPS = 8;
  private static final double REAL_GAIN = 1e-4;

  /** How often the relaxation of a nonlinear plant is taken along a better trajectory. */
  private static final int TANGENTS = 3;

  private final MilpPlant plant;
  private final SplittableRandom random;

  /** Without any level, a choice is the sides of the kinks on a cell. */
  private final int components;

  private final int choices;
  private final Rota rota;
  private Optional<Candidate> best = Optional.empty();

  /** The control's values in the linear relaxation; empty without one. */
  private double[] relaxed = {};

  private boolean isExhausted;
  private Optional<Candidate> met = Optional.empty();
  private double gain;

  /** Searches of different numbers draw different neighbourhoods. */
  public NeighbourhoodSearch(Run run, MilpPlant plant, int number) {
    this.plant = plant;
    components = Math.max(1, plant.first.components());
    choices = components * run.problem().space().cells();
    rota = new Rota(plant.first, choices);
    random = new SplittableRandom(31 * run.option(Option.SEED) + number);
  }

  /** Whether the last solve took in the whole problem, ran to its end and gained nothing. */
  public boolean isExhausted() {
    return isExhausted;
  }

  /** Begins with the leader or a rounded relaxation, whichever is better. */
  public void begin(Run run, Optional<Point> leader, double work) {
    ModelSolver solver = new ModelSolver(run);
    round(solver, plant.first, work);
    for (int round = 1; !plant.isExact() && round < TANGENTS && best.isPresent(); round++) {
      if (solver.work() < work || !best.get().isFeasible()) {
        plant.near(solver, best.get(), real -> 1).ifPresent(model -> round(solver, model, work));
      }
    }
    // The rounding has held the variables.
    if (best.filter(found -> found.decisions().variables().length > 0).isPresent()) {
      step(solver, new boolean[choices], work);
    }
    leader.map(point -> Candidate.of(run, point)).ifPresent(this::accept);
    improve(solver, work);
  }

  private void round(ModelSolver solver, PlantModel model, double work) {
    RelaxedStart.of(solver, model, plant.elastic.milp(model), work)
        .ifPresent(
            start -> {
              relaxed = start.control();
              start.round(work / (plant.isExact() ? 2 : 2 * TANGENTS)).forEach(this::accept);
            });
  }

  private static boolean[] differences(double[] control, double[] other) {
    boolean[] differs = new boolean[control.length];
    IntStream.range(0, other.length)
        .forEach(i -> differs[i] = Math.abs(control[i] - other[i]) > AGREEMENT);
    return differs;
  }

  /**
   * Leaves two searches with the best of their controls and the leader. That is improved where the
   * two differ, as each may have gained in another place.
   */
  public void meet(Run run, NeighbourhoodSearch other, Optional<Point> leader) {
    List<Candidate> parents = List.of(best, other.best).stream().flatMap(Optional::stream).toList();
    parents.forEach(this::accept);
    leader.map(point -> Candidate.of(run, point)).ifPresent(this::accept);
    if (parents.size() == 2) {
      boolean[] free =
          differences(parents.get(0).decisions().control(), parents.get(1).decisions().control());
      if (IntStream.range(0, free.length).anyMatch(i -> free[i])) {
        step(new ModelSolver(run), free, rota.mostWork());
      }
    }
    gain = met.isPresent() ? plant.elastic.gain(met.get(), best.orElseThrow()) : 0;
    met = best;
    other.best = best;
    other.relaxed = relaxed;
  }

  /** The share of J, or of the price of the breaches, that was gained between the last meetings. */
  public double gain() {
    return gain;
  }

  public void improve(Run run, double work) {
    improve(new ModelSolver(run), work);
  }

  private void improve(ModelSolver solver, double work) {
    isExhausted = best.isEmpty();
    while (solver.work() < work && !isExhausted) {
      Rota.Tally next = rota.next(relaxed.length > 0);
      Candidate from = best.orElseThrow();
      double[] control = Arrays.copyOf(from.decisions().control(), choices);
      var ground =
          new Neighbourhood.Ground(
              components, control, differences(control, relaxed), brokenCells(from));
      boolean[] free = next.kind.pick(ground, next.size(), random);
      double before = solver.work();
      Optional<MilpAnswer> answer = step(solver, free, rota.mostWork());
      boolean hasGained = plant.elastic.prefers(best.orElseThrow(), from, GAIN);
      boolean isFinished = answer.map(MilpAnswer::isFinished).orElse(true);
      isExhausted =
          answer.isEmpty()
              || (!hasGained
                  && isFinished
                  && IntStream.range(0, free.length).allMatch(i -> free[i]));
      // A tangent that promised a gain in vain was trusted too far.
      boolean hasMisled =
          !hasGained
              && from.isFeasible()
              && answer.flatMap(MilpAnswer::values).isPresent()
              && isFinished
              && answer.get().bound()
                  < from.objective() - 2 * REAL_GAIN * Math.abs(from.objective());
      rota.note(next, solver.work() - before, hasGained, hasMisled);
    }
  }

  private int[] brokenCells(Candidate candidate) {
    double[] excesses = candidate.point().constraints();
    List<Limit> limits = plant.first.limits;
    return IntStream.range(0, candidate.isFeasible() ? 0 : excesses.length)
        .filter(i -> limits.get(i).breach(excesses[i]) > SLIGHT * candidate.point().violation())
        .map(i -> limits.get(i).cell())
        .toArray();
  }

  /** Solves for some free choices, from the best control. Empty if that has no model. */
  private Optional<MilpAnswer> step(ModelSolver solver, boolean[] free, double work) {
    Candidate from = best.orElseThrow();
    Decisions decisions = from.decisions();
    int[] distances = Neighbourhood.distances(free, solver.run.problem().space().cells());
    int perCell = decisions.continuous().length / distances.length;
    IntToDoubleFunction distance =
        real -> real < decisions.continuous().length ? distances[real / perCell] : 1;
    return plant
        .near(solver, from, real -> distance.applyAsDouble(real) == 0 ? 1 : BOX)
        .map(
            model -> {
              double[] x = model.columnsAt(decisions);
              double[] fixed = model.fixing(x, choice -> free[choice]);
              model.fixSides(fixed, x, cell -> distances[cell] > 0);
              IntStream.range(0, decisions.realCount())
                  .filter(real -> distance.applyAsDouble(real) > REACH)
                  .forEach(real -> fixed[model.realColumn(real)] = decisions.real(real));
              Milp milp = from.isFeasible() ? model.milp : plant.elastic.milp(model);
              MilpSearch search =
                  MilpSearch.whole().from(from.isFeasible() ? x : Elastic.completed(model, x));
              return solve(solver, model, milp, fixed, search, work);
            });
  }

  private MilpAnswer solve(
      ModelSolver solver,
      PlantModel model,
      Milp milp,
      double[] fixed,
      MilpSearch search,
      double work) {
    Outcome outcome = solver.solvePart(model, milp, fixed, search, work);
    outcome.found().ifPresent(this::accept);
    Optional<Candidate> found = outcome.found();
    if (!plant.hasCurvedReals()) {
      found = solver.corrected(model, milp, fixed, outcome, work);
    } else if (found.isPresent()
        && !Arrays.equals(found.get().decisions().control(), model.reference().control())) {
      found = Optional.of(RealSteps.pass(plant, solver, found.get(), BOX, REAL_STEPS, REAL_GAIN));
    }
    found.ifPresent(this::accept);
    return outcome.answer();
  }

  /** An equal control is taken too, which lets the search drift along a plateau. */
  private void accept(Candidate found) {
    if (best.isEmpty() || !plant.elastic.prefers(best.get(), found, 1e-12)) {
      best = Optional.of(found);
    }
  }
}
