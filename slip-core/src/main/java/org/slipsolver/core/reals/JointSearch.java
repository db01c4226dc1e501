package org.slipsolver.core.reals;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.slipsolver.api.Reals;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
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

  /** No descent but the last may take more than this share of the budget. */
  private static final double DESCENT_SHARE = 0.2;

  private static final double LAST_SHARE = 0.5;

  /**
   * The most gradients of a thorough descent at effort 1, and of a brief one with and without
   * constraints.
   */
  static final int THOROUGH = 1500;

  private static final int BRIEF = 400;
  private static final int BRIEF_IF_FREE = 100;

  /** The first weights of the penalty, as a multiple of the balanced ones. */
  static final double STIFFNESS = 10;

  /**
   * The same for a second and a third try, where the first drifts off to where the constraints
   * cannot be met.
   */
  private static final double[] STIFFER = {1e4, 1e8};

  /**
   * A plan may rest against a jump of a constraint, which no gradient shows. One of two such nudges
   * frees it.
   */
  private static final double NUDGE = 1e-3;

  /** The share of J that a step must gain: to compare controls, and for the result. */
  static final double PRECISION = 1e-9;

  private static final double LAST_DIGITS = 1e-14;

  final Run run;
  final JointModel model;
  final FreeTimes times;
  final SplittableRandom random;
  private final double budget;
  private final Optional<Point> origin;
  private final JointControl start;
  private JointPoint best;
  private boolean stoppedShort;

  /** The best plan as the run has evaluated it. */
  private Optional<Point> passed = Optional.empty();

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
    origin = from;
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
                        JointProblem.evaluate(
                            model, model.plan(point.control(), point.reals()), 0)));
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

  /**
   * Whether the best plan keeps the constraints with far more stretches than random starts have.
   */
  public boolean needsManyStretches() {
    return best.isFeasible() && best.plan().levels().length > 2 * RandomStretches.MOST_STRETCHES;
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
    return new Effort(affordable(THOROUGH), STIFFNESS, PRECISION, Double.POSITIVE_INFINITY);
  }

  /** For one of many tries to get below a cutoff. */
  Effort brief(double cutoff) {
    return new Effort(
        affordable(
            model.rows(model.space.cells()) > 0 || model.space.hasRules() ? BRIEF : BRIEF_IF_FREE),
        STIFFNESS,
        PRECISION,
        cutoff);
  }

  /** So many gradients, or as many as one descent may pay for. Both grow with an effort above 1. */
  long affordable(int gradients) {
    return (long)
        (Math.max(1, run.option(Option.EFFORT))
            * Math.min(gradients, DESCENT_SHARE * gradientsOfBudget()));
  }

  private double gradientsOfBudget() {
    return Math.max(budget / model.gradientWork(), FEWEST_GRADIENTS);
  }

  /** Optimises the variables and the continuous controls for a plan's control. */
  JointPoint fitReals(JointControl plan, Effort effort) {
    if (!model.freeEnd && !model.keepsRules(plan)) {
      return JointPoint.rejected(plan);
    }
    List<TimeRules.Inequality> rules =
        model.freeEnd ? new TimeRules(model, plan).rows() : List.of();
    JointPoint trial =
        new JointProblem(model, plan, LevelUnknowns.HELD, rules).minimise(effort).point();
    return model.keepsRules(trial.plan()) ? trial : JointPoint.rejected(plan);
  }

  public JointPoint fitReals(JointControl plan) {
    return fitReals(plan, thorough());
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

  /** As {@link #settle}, to the last digits, for a plan that is near its optimum. */
  public JointPoint finish(JointControl plan) {
    return finish(plan, affordable(2 * THOROUGH));
  }

  private JointPoint finish(JointControl plan, long gradients) {
    JointPoint found = finish(plan, gradients, STIFFNESS);
    for (int side = 1; side >= -1 && model.freeTimes && !found.isFeasible(); side -= 2) {
      found = found.orBetter(finish(plan.nudged(model.grid, side * NUDGE), gradients, STIFFER[0]));
    }
    for (int i = 0; i < STIFFER.length && !found.isFeasible(); i++) {
      found = found.orBetter(finish(plan, affordable(2 * THOROUGH), STIFFER[i]));
    }
    return found;
  }

  private JointPoint finish(JointControl plan, long gradients, double stiffness) {
    Effort effort = new Effort(gradients, stiffness, LAST_DIGITS, Double.POSITIVE_INFINITY);
    return model.freeTimes ? times.finish(plan, effort) : fitReals(plan, effort);
  }

  /**
   * Keeps a plan if it is the best, and passes it to the run. It must keep the rules. If its true J
   * shows that the steps mislead, the search goes on with shorter ones.
   */
  public JointPoint offer(Run stage, JointPoint found) {
    if (!found.isFinite() || JointPoint.BEST_FIRST.compare(found, best) >= 0) {
      return found;
    }
    credited = found.improvesOn(best) ? stage : credited;
    best = found;
    if (!run.wasInterrupted()) {
      passed =
          Optional.of(
              credited.offerAt(found.plan().control(), model.reals(found.plan(), model.freeTimes)));
      if (found.isFeasible()
          && Model.misleads(found.objective(), priced(passed.get(), found.plan()))
          && model.refineFor(found.plan())) {
        JointPoint corrected = JointProblem.evaluate(model, found.plan(), found.score().noise());
        best = corrected;
        offer(stage, settle(found.plan()));
        return corrected;
      }
    }
    return found;
  }

  /** J, and what meeting the constraints would add to it. */
  private static double priced(Point point, JointControl plan) {
    double sum = point.objective();
    for (int row = 0;
        row < Math.min(point.constraints().length, plan.multipliers().length);
        row++) {
      sum += plan.multipliers()[row] * point.constraints()[row];
    }
    return sum;
  }

  /** Passes a plan on the grid to the run, even if a limit has been reached. */
  void offerPastLimits(Run stage, JointControl plan) {
    if (!run.wasInterrupted()) {
      stage.offerAt(plan.control(), model.reals(plan, model.freeTimes));
    }
  }

  /**
   * Takes the best plan to the last digits with a budget of its own, and notes if that runs out.
   */
  public void polish() {
    long gradients =
        Math.max(
            affordable(2 * THOROUGH),
            (long) (LAST_SHARE * run.option(Option.EFFORT) * gradientsOfBudget()));
    JointPoint before = best;
    JointPoint found = offer(credited, finish(best.plan(), gradients));
    stoppedShort = found.isCutShort() && (found.improvesOn(before) || !found.isFeasible());
    noteEnd();
  }

  private void noteEnd() {
    passed.ifPresent(point -> run.gate().noteDescent(point, !stoppedShort));
  }

  /** Optimises a copy of the best plan for as long as it asks for a finer fit. */
  public void refine(Run stage) {
    JointSearch fine = new JointSearch(stage, origin);
    fine.stoppedShort = stoppedShort;
    JointControl plan = best.plan();
    for (int round = 0; round < Model.REFINEMENTS && fine.model.refineFor(plan); round++) {
      fine.best = JointPoint.rejected(plan);
      plan = fine.offer(credited.toTheLast(), fine.finish(plan, fine.affordable(BRIEF))).plan();
      fine.noteEnd();
    }
  }
}
