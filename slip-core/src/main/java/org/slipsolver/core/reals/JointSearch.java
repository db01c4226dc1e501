package org.slipsolver.core.reals;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.slipsolver.api.Reals;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.reals.Descent.Effort;
import org.slipsolver.core.rules.NearestControl;
import org.slipsolver.core.run.Run;

/**
 * What the stages of a search over real unknowns share: the model, the budget and the best plan.
 */
public final class JointSearch {
  /** The work of all stages at effort 1, in rough nanoseconds, apart from the integer steps. */
  private static final double WORK = 3e9;

  /** On a large mesh, the work of so many gradients is allowed instead. */
  private static final int FEWEST_GRADIENTS = 300;

  private static final int REFINEMENTS = 4;

  final Run run;
  final JointModel model;
  final FreeTimes times;
  final SplittableRandom random;
  private final double budget;
  private final JointControl start;
  private JointPoint best;

  /** The last stage that has gained more than noise. */
  private Run credited;

  /** Goes on from the run's best control. */
  public JointSearch(Run run) {
    this(run, run.best().filter(best -> best.reals().levels().isPresent()));
    catchUp();
  }

  /** Starts from a point, whether or not it is the best. */
  public JointSearch(Run run, Point from) {
    this(run, Optional.of(from));
  }

  /** Of many devices' combinations, it knows only those that the point uses. */
  private JointSearch(Run run, Optional<Point> from) {
    this.run = run;
    Reals reals = from.map(Point::reals).orElseGet(run::startReals);
    credited = run.as("reals", 0);
    model =
        new JointModel(
            run.problem(),
            reals.levels().isEmpty()
                ? run.model()
                : run.modelOf(Run.listing(run.problem(), reals)));
    times = new FreeTimes(model);
    random = new SplittableRandom(run.option(Option.SEED));
    budget = Math.max(WORK, FEWEST_GRADIENTS * model.gradientWork());
    start = model.plan(from.map(Point::control).orElseGet(run::start), reals);
    best = JointPoint.rejected(start);
  }

  /**
   * Takes over the run's best control if it is better, as after a stage that works without this.
   */
  public void catchUp() {
    run.best()
        .filter(point -> point.reals().levels().stream().allMatch(model.space.levels()::equals))
        .ifPresent(
            point ->
                best =
                    best.orBetter(
                        Descent.evaluate(model, model.plan(point.control(), point.reals()), 0)));
  }

  /** Whether there are other reals than the switching times. */
  public boolean hasValues() {
    return model.hasValues();
  }

  public boolean hasFreeTimes() {
    return model.freeTimes;
  }

  public boolean hasFreeEnd() {
    return model.freeEnd;
  }

  /** Whether the fit can be evaluated with switches off the grid. */
  public boolean takesAnyNodes() {
    return model.anyNodes;
  }

  /** What the options ask to start from. */
  public JointControl start() {
    return start;
  }

  public JointControl startOnGrid() {
    return start.on(model.grid);
  }

  public Reals realsOnGrid(JointControl plan) {
    return model.reals(plan, false);
  }

  /** Those that go with a plan in a result. */
  public Reals reals(JointControl plan) {
    return model.reals(plan, model.freeTimes);
  }

  public JointPoint best() {
    return best;
  }

  /** The work at which a stage that begins now has used a share of the budget. */
  double after(double share) {
    return model.work() + share * budget * run.option(Option.EFFORT);
  }

  /** The same for a stage that a low effort must not cut short. */
  double afterAtAnyEffort(double share) {
    return model.work() + share * budget;
  }

  /** For a plan that may become the best. */
  Effort thorough() {
    return new Effort(affordable(1500), 10, 1e-9, Double.POSITIVE_INFINITY);
  }

  /** For one of many tries to get below a cutoff. */
  Effort brief(double cutoff) {
    return new Effort(
        affordable(model.rows(model.space.cells()) > 0 || model.space.hasRules() ? 400 : 100),
        10,
        1e-9,
        cutoff);
  }

  /** So many gradients, or as many as a fifth of the budget pays for. */
  int affordable(int gradients) {
    return (int) Math.min(gradients, Math.max(budget / model.gradientWork(), FEWEST_GRADIENTS) / 5);
  }

  /** Optimises the variables and the continuous controls for a plan's control. */
  JointPoint fitReals(JointControl plan, Effort effort) {
    if (!model.freeEnd && !model.keepsRules(plan)) {
      return JointPoint.rejected(plan);
    }
    List<TimeRules.Inequality> rules =
        model.freeEnd ? new TimeRules(model, plan).rows() : List.of();
    JointPoint trial = Descent.run(model, plan, LevelUnknowns.HELD, rules, effort).trial();
    return model.keepsRules(trial.plan()) ? trial : JointPoint.rejected(plan);
  }

  public JointPoint fitReals(JointControl plan) {
    return fitReals(plan, thorough());
  }

  /** Moves the switches freely, whether or not they must return to the grid. */
  public JointControl travel(JointControl plan) {
    return times.travel(plan, model.space.cells(), thorough()).plan();
  }

  /** Offers a plan with its switches moved within their cells, and then anywhere. */
  public void freeSwitches(Run stage, JointControl plan) {
    JointPoint near = offer(stage, times.finish(plan, thorough()));
    offer(stage, settle(near.isFinite() ? near.plan() : plan));
  }

  /** Optimises all the reals of a plan with any nodes, and returns one that may be a result. */
  public JointPoint settle(JointControl plan) {
    return settle(plan, thorough());
  }

  JointPoint settle(JointControl plan, Effort effort) {
    return model.freeTimes ? times.optimise(plan, effort) : fitReals(onGrid(plan), effort);
  }

  /**
   * A plan with any nodes on the grid, within the rules if they can be kept there. Its stretches
   * get the lengths that the rules ask for first, as the nearest control would drop a short one.
   */
  private JointControl onGrid(JointControl plan) {
    JointControl snapped = plan.on(model.grid);
    if (!model.space.isChain() || model.keepsRules(snapped)) {
      return snapped;
    }
    return new TimeRules(model, plan)
        .repaired()
        .map(times -> plan.over(model.grid, times, false).on(model.grid))
        .map(moved -> model.keepsRules(moved) ? moved : withinRules(moved).orElse(moved))
        .orElse(snapped);
  }

  /** A plan on the grid with the nearest control that keeps the rules at its reals, if any does. */
  Optional<JointControl> withinRules(JointControl plan) {
    return NearestControl.ifAny(
            run.problem().at(model.reals(plan, false)).space(),
            plan.control(),
            run.backends().any()::forPrices,
            run.limits())
        .map(plan::withControl);
  }

  /**
   * As {@link #settle}, to the last digits, for a plan that is near its optimum. A mild penalty may
   * let it drift off to where the constraints cannot be met, so stiffer ones are tried then.
   */
  public JointPoint finish(JointControl plan) {
    JointPoint trial = finish(plan, 10);
    for (double stiffness = 1e4; stiffness < 1e9 && !trial.isFeasible(); stiffness *= 1e4) {
      trial = trial.orBetter(finish(plan, stiffness));
    }
    return trial;
  }

  private JointPoint finish(JointControl plan, double stiffness) {
    Effort effort = new Effort(affordable(3000), stiffness, 1e-14, Double.POSITIVE_INFINITY);
    return model.freeTimes ? times.finish(plan, effort) : fitReals(plan, effort);
  }

  /** Keeps a plan if it is the best, and passes it to the run. It must keep the rules. */
  public JointPoint offer(Run stage, JointPoint trial) {
    if (trial.isFinite() && JointPoint.BEST_FIRST.compare(trial, best) < 0) {
      credited = trial.improvesOn(best) ? stage : credited;
      best = trial;
      credited.offerAt(trial.plan().control(), model.reals(trial.plan(), model.freeTimes));
    }
    return trial;
  }

  /** Passes a plan on the grid to the run, even if a limit has been reached. */
  void offerPastLimits(Run stage, JointControl plan) {
    if (!run.wasInterrupted()) {
      stage.offerAt(plan.control(), model.reals(plan, model.freeTimes));
    }
  }

  /** Takes the best plan to the last digits, for which its stage keeps the credit. */
  public void polish() {
    offer(credited, finish(best.plan()));
  }

  /** Optimises the best plan again for as long as it asks for a finer fit. */
  public void refine(Run stage) {
    for (int round = 0;
        round < REFINEMENTS && best.isFinite() && model.refineFor(best.plan());
        round++) {
      JointPoint coarse = best;
      best = Descent.evaluate(model, coarse.plan(), coarse.noise());
      offer(stage, finish(coarse.plan()));
    }
  }
}
