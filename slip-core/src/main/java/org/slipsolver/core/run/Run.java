package org.slipsolver.core.run;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.Option;
import org.slipsolver.core.Start;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.fit.Watchdog;
import org.slipsolver.core.rules.NearestControl;

/**
 * A solve as a method or one of its stages sees it: what to solve, and where to offer what it
 * finds.
 */
public final class Run {
  /**
   * What the stages of a run share, and the runs of a solve.
   *
   * @param limits of the search
   * @param lastLimits of making its best control accurate, for which some time is kept
   */
  public record Context(
      Options options,
      Backends backends,
      Listeners listeners,
      Limits limits,
      Limits lastLimits,
      Watchdog watchdog,
      Log log,
      AtomicBoolean abandoned,
      boolean isNested) {
    private Context with(Options otherOptions, Backends otherBackends, Limits otherLimits) {
      return new Context(
          otherOptions,
          otherBackends,
          listeners,
          otherLimits,
          lastLimits,
          watchdog,
          log,
          abandoned,
          isNested);
    }
  }

  private final Problem problem;
  private final Context context;
  private final int[] start;
  private final Optional<Point> resumed;
  private final Gate gate;
  private final Model model;
  private final Limits limits;
  private final Limits backendLimits;
  private final String stage;
  private final int rank;

  /** Takes a start that keeps the rules. A proof stops the run as a limit does. */
  public Run(Problem problem, Context context, int[] start) {
    this(problem, context, start, Optional.empty());
  }

  private Run(Problem problem, Context context, int[] start, Optional<Point> resumed) {
    this.resumed = resumed;
    this.problem = problem;
    this.context = context;
    this.start = start;
    gate = new Gate(problem, context.listeners().onImprovement());
    limits = context.limits().withCancellation(gate::isProven);
    backendLimits = limits;
    model = Model.of(problem, limits, context.watchdog());
    stage = option(Option.METHOD).name().toLowerCase(Locale.ROOT);
    rank = 0;
  }

  private Run(Run run, Context context, String stage, int rank) {
    problem = run.problem;
    this.context = context;
    start = run.start;
    resumed = run.resumed;
    gate = run.gate;
    boolean same = context.limits().equals(run.context.limits());
    limits = same ? run.limits : context.limits().withCancellation(gate::isProven);
    model = same ? run.model : run.model.within(limits);
    // A backend on several threads may break ties in another way each time.
    backendLimits = limits.withThreads(1);
    this.stage = stage;
    this.rank = rank;
  }

  /**
   * The same run for a stage. Of stages that find the same control, the lowest rank is credited.
   */
  public Run as(String stage, int rank) {
    return new Run(this, context, stage, rank);
  }

  /** The same run for a stage, with a share of the effort. */
  public Run withEffort(double share) {
    return new Run(
        this,
        context.with(
            options().with(Option.EFFORT, share * option(Option.EFFORT)),
            backends(),
            context.limits()),
        stage,
        rank);
  }

  /** The same run for a stage that is not bound to the backend that the options name. */
  public Run withAnyBackend() {
    return new Run(this, context.with(options(), backends().any(), context.limits()), stage, rank);
  }

  /** The same run for a stage that may use the time which is kept for the end. */
  public Run toTheLast() {
    return new Run(this, context.with(options(), backends(), context.lastLimits()), stage, rank);
  }

  /**
   * A run that goes on from this one's best control with a finer objective. Bounds do not carry
   * over.
   */
  public Run resumedWith(Objective finer) {
    Point best = best().orElseThrow();
    return new Run(
        listing(problem, best.reals()).toBuilder().objective(finer).build(),
        context.with(options(), backends(), context.lastLimits()),
        best.control(),
        Optional.of(best));
  }

  /** The best control as the coarser objective had it, if this run goes on from another. */
  public Optional<Point> resumedFrom() {
    return resumed;
  }

  public Problem problem() {
    return problem;
  }

  public Options options() {
    return context.options();
  }

  public <T> T option(Option<T> option) {
    return options().get(option);
  }

  public Backends backends() {
    return context.backends();
  }

  public Limits limits() {
    return limits;
  }

  public Log log() {
    return context.log();
  }

  public Gate gate() {
    return gate;
  }

  /** The problem on its own mesh, for the thread that began the run. Others take a copy. */
  public Model model() {
    return model;
  }

  /** The problem with its real unknowns fixed. Its points hold these values, and may be offered. */
  public Model modelAt(Reals reals) {
    return reals.isEmpty() ? model : Model.at(problem, reals, limits, context.watchdog());
  }

  /** A model of this problem in another space, or with another objective. */
  public Model modelOf(Problem other) {
    return Model.of(other, limits, context.watchdog());
  }

  /** The control that the options ask to start from, or the nearest that keeps the rules. */
  public int[] start() {
    return start.clone();
  }

  /** The real unknowns that go with the start. */
  public Reals startReals() {
    Reals given = option(Option.START).reals().withoutLevels();
    return given.isEmpty() ? problem.initialReals() : given;
  }

  /**
   * The control if it keeps the rules of a space, or else the nearest that does, if one is found.
   */
  public Optional<int[]> withinRules(ControlSpace space, int[] control) {
    return NearestControl.ifAny(space, control, backends().any()::forPrices, limits);
  }

  /** Opens a session of the chosen backend, for one thread. */
  public CheckedSession openBackend(ControlSpace space) {
    IntegerSubproblemSolver solver = backends().forSubproblems(space);
    if (space.cells() == problem.space().cells() || log().backend().isEmpty()) {
      log().noteBackend(solver.id());
    }
    return CheckedSession.open(solver, backendLimits, context.listeners().onSubproblem());
  }

  /**
   * Offers a control of a model's mesh. True if it is the best so far. The J of an inexact coarse
   * model is only an estimate, which counts once {@link #offerExactly} confirms it.
   */
  public boolean offer(Model from, Point point) {
    return gate.offer(from, new Gate.Offer(point, from.refinedFit(), stage, rank));
  }

  /** Offers a control of a model's mesh with its J on the problem's own. */
  public void offerExactly(Model from, Point point) {
    if (from.link().isExact()) {
      offer(from, point);
    } else {
      Model finest = model.copy();
      offer(finest, finest.evaluate(from.link().toFinest(point.control())));
    }
  }

  /** The model in which a control counts: with real unknowns, as fine as that control needs. */
  public Model modelFor(int[] control, Reals reals) {
    return problem.hasReals() ? modelAt(reals).refinedFor(control) : modelAt(reals);
  }

  /** The model in which the best control has its J. */
  public Model modelOfBest() {
    Gate.Offer best = gate.best().orElseThrow();
    Model first = modelAt(best.point().reals());
    return best.refinedFit().map(first::refinedTo).orElse(first);
  }

  /** The values, cells × components, of a point on the problem's own mesh or on its own nodes. */
  public double[] values(Point point) {
    return point.reals().levels().orElse(problem.space().levels()).values(point.control());
  }

  /** What {@link #offerValues} would offer. The control need not keep the rules. */
  public Point evaluate(double[] values, Reals reals) {
    int[] control = problem.space().control(values);
    return modelFor(control, problem.space().listing(values, reals)).evaluate(control);
  }

  /** As {@link #offerAt}, for a control given by its values. Levels in the reals are replaced. */
  public Point offerValues(double[] values, Reals reals) {
    return offerAt(problem.space().control(values), problem.space().listing(values, reals));
  }

  /** Evaluates a control with its real unknowns as finely as it needs, and offers and logs it. */
  public Point offerAt(int[] control, Reals reals) {
    Model at = modelFor(control, reals);
    Point point = at.evaluatePastLimits(control);
    boolean improved = offer(at, point);
    if (point.isFinite()) {
      record(at, point, improved);
    }
    return point;
  }

  /** False within another run, which takes only the control. */
  public boolean wantsBounds() {
    return !context.isNested();
  }

  /** Offers a proven lower bound on J. */
  public void offerBound(Claim claim) {
    gate.offer(claim);
  }

  /**
   * Offers a control of the problem's own mesh as optimal, which ends the run. False if the
   * objective or a constraint rejects it; the claim then counts as a bound.
   */
  public boolean offerProof(Point point, Claim claim) {
    Model own = modelFor(point.control(), point.reals());
    if (own.refinedFit()
        .isPresent()) { // The claim is about steps that are too long for this control.
      offer(own, own.evaluatePastLimits(point.control()));
      return false;
    }
    return gate.prove(model, new Gate.Offer(point, Optional.empty(), stage, rank), claim);
  }

  /** The best control so far on the problem's own mesh, if any could be evaluated. */
  public Optional<Point> best() {
    return gate.best().map(Gate.Offer::point);
  }

  /**
   * Runs a method on another problem within this run's limits, from a start that keeps its rules.
   * Its controls and bounds are not offered. Returns its best control, also at a limit.
   */
  public Optional<Point> solveNested(Problem other, int[] from, Consumer<Run> method) {
    return runWithin(new Run(other, within(Start.zero(), true), from), method).best();
  }

  /**
   * The same for an independent part of this problem, from the values of its start. Its bounds are
   * wanted if this run's are, and its warnings are passed on. Returns its run.
   *
   * @param isSettled whether the start, if this run is resumed from it, needs only a polish
   */
  public Run solvePart(
      Problem part, double[] values, Reals reals, boolean isSettled, Consumer<Run> method) {
    int[] from = part.space().control(values);
    Start given = FirstPoint.isGiven(option(Option.START)) ? Start.of(from, reals) : Start.zero();
    Problem listed = listing(part, part.space().listing(values, reals));
    Optional<Point> settled =
        resumed.filter(whole -> isSettled).map(whole -> modelOf(listed.at(reals)).evaluate(from));
    Run inner =
        runWithin(new Run(listed, within(given, context.isNested()), from, settled), method);
    inner.log().warnings().forEach(log()::warn);
    return inner;
  }

  /** The problem with the levels that some reals list, if they do, and its real unknowns open. */
  public static Problem listing(Problem problem, Reals reals) {
    return reals
        .levels()
        .map(levels -> problem.space().toBuilder().levels(levels).build())
        .map(space -> problem.toBuilder().space(space).build())
        .orElse(problem);
  }

  private Context within(Start from, boolean isNested) {
    return new Context(
        options().with(Option.START, from),
        backends(),
        Listeners.NONE.withSubproblem(context.listeners().onSubproblem()),
        limits,
        isNested ? limits : context.lastLimits(),
        context.watchdog(),
        new Log(iteration -> {}),
        context.abandoned(),
        isNested);
  }

  private Run runWithin(Run inner, Consumer<Run> method) {
    try {
      method.accept(inner);
    } catch (Stopped e) {
      if (inner.best().isEmpty()) {
        throw e;
      }
    }
    inner.log().backend().ifPresent(log()::noteBackend);
    return inner;
  }

  /** Whether a limit has interrupted the objective, which may not answer again. */
  public boolean wasInterrupted() {
    return context.watchdog().hasFired();
  }

  /** Stops the other threads of a run that has failed. */
  void abandon() {
    context.abandoned().set(true);
  }

  /** Logs where this stage has got to. */
  public void record(Model from, Point point, boolean accepted) {
    log().add(entry(stage, from, point, accepted));
  }

  public Entry entry(String step, Model from, Point point, boolean accepted) {
    OptionalDouble none = OptionalDouble.empty();
    OptionalDouble bound = gate.bound();
    return new Entry(
        step,
        stage,
        log().seconds(),
        from.space().cells(),
        point.objective(),
        point.fit(),
        point.tv(),
        accepted,
        !point.keepsConstraints(),
        none,
        none,
        none,
        none,
        bound.isPresent()
            ? OptionalDouble.of(Math.min(bound.getAsDouble(), point.objective()))
            : none);
  }
}
