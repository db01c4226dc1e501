package org.slipsolver.core.fit;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.SolveException;

/**
 * A problem on one mesh, as one thread evaluates it. Once the run must stop, {@link #fit}, {@link
 * #gradient} and {@link #evaluate} throw {@link Stopped}.
 */
public final class Model {
  /** How often an objective may ask to be computed more finely. */
  public static final int REFINEMENTS = 4;

  /** The share of J that is worth a search. */
  private static final double MISLEADING = 1e-3;

  private final Switching switching;
  private final ControlSpace space;
  private final GuardedObjective objective;
  private final Limits limits;
  private final MeshLink link;
  private final Reals reals;
  private final @Nullable Constraints constraints;

  private volatile double work;
  private Optional<Objective> refinedFit = Optional.empty();

  private Model(
      Switching switching, GuardedObjective objective, Limits limits, MeshLink link, Reals reals) {
    this.reals = reals;

    constraints = objective.constraints().orElse(null);
    this.switching = switching;
    space = switching.space();
    this.objective = objective;
    this.limits = limits;
    this.link = link;
  }

  /** A model outside any run, which never stops. */
  public static Model of(Problem problem) {
    return of(problem, Limits.none(), new Watchdog());
  }

  public static Model of(Problem problem, Limits limits, Watchdog watchdog) {
    return of(problem, problem.objective(), Reals.none(), limits, watchdog);
  }

  /** The problem with its real unknowns fixed at values that its points then hold. */
  public static Model at(Problem problem, Reals reals, Limits limits, Watchdog watchdog) {
    return of(problem.at(reals), problem.objective(), reals, limits, watchdog);
  }

  private static Model of(
      Problem problem, Object lock, Reals reals, Limits limits, Watchdog watchdog) {
    return new Model(
        Switching.of(problem),
        new GuardedObjective(problem.objective(), lock, watchdog),
        limits,
        MeshLink.NONE,
        problem.space().listsAllLevels() ? reals : reals.withLevels(problem.space().levels()));
  }

  /** If it lists all levels, it and {@link #alpha} are those of {@link Problem#withCostsInTv}. */
  public ControlSpace space() {
    return space;
  }

  public double alpha() {
    return switching.alpha();
  }

  /** The checked objective, for its optional parts. Calls to it do not throw at a limit. */
  public Objective objective() {
    return objective;
  }

  /** The same model, for the same thread, within other limits. */
  public Model within(Limits other) {
    return new Model(switching, objective, other, link, reals);
  }

  /** The same model for another thread. */
  public Model copy() {
    return new Model(switching, objective.fork(), limits, link, reals);
  }

  public boolean isConstrained() {
    return constraints != null;
  }

  /** The constraints of a model that {@link #isConstrained}. */
  public Constraints constraints() {
    return Objects.requireNonNull(constraints);
  }

  /**
   * The model whose {@link #fit} and {@link #gradient} take the levels' weights, if that differs.
   */
  public Optional<Model> byWeights() {
    return objective
        .byWeights()
        .filter(mixed -> space.listsAllLevels())
        .map(mixed -> new Model(switching, objective.guard(mixed), limits, link, reals));
  }

  /** Whether copies really run side by side. */
  public boolean isParallel() {
    return objective.isIndependent();
  }

  /** What the model {@link #byWeights} takes for a control. */
  public static double[] weightsOf(int[] control, int levels) {
    double[] weights = new double[control.length * levels];
    for (int cell = 0; cell < control.length; cell++) {
      weights[cell * levels + control[cell]] = 1;
    }
    return weights;
  }

  /** Whether a J on long steps is so far from the true one that a search on them goes astray. */
  public static boolean misleads(double coarse, double fine) {
    return !(Math.abs(fine - coarse) <= MISLEADING * Math.abs(coarse));
  }

  /** Returns what an objective has given as its value, if that can be one. */
  public static double requireValue(double value) {
    if (Double.isNaN(value) || value == Double.NEGATIVE_INFINITY) {
      throw new SolveException(
          "the objective's value is "
              + value
              + "; it must be a number, or +infinity to reject a control");
    }
    return value;
  }

  /** The same model, computed as finely as a control needs. */
  public Model refinedFor(int[] control) {
    Model model = this;
    for (int round = 0; round < REFINEMENTS; round++) {
      Optional<Objective> finerFit = model.objective.refined(space.levels().values(control));
      if (finerFit.isEmpty()) {
        break;
      }
      model = refinedTo(finerFit.get());
    }
    return model;
  }

  public Model refinedTo(Objective finer) {
    Model model = new Model(switching, objective.guard(finer), limits, link, reals);
    model.refinedFit = Optional.of(finer);
    return model;
  }

  /** What {@link #refinedTo} has put in place of the objective, if anything. */
  public Optional<Objective> refinedFit() {
    return refinedFit;
  }

  /** The {@link EvaluationWork}, in rough nanoseconds. */
  public double work() {
    if (work == 0) {
      work = EvaluationWork.of(this);
    }
    return work;
  }

  /** How this model's mesh hangs on the problem's own. */
  public MeshLink link() {
    return link;
  }

  /** Runs code that calls an optional part of the objective, under the objective's guard. */
  public <T> T call(String what, Supplier<T> call) {
    checkLimits();
    return objective.call(what, call);
  }

  /** F at any values, without the cost per level. */
  public double fit(double[] values) {
    checkLimits();
    return objective.value(values);
  }

  public double[] gradient(double[] values) {
    checkLimits();
    return objective.gradient(values);
  }

  public Point evaluate(int[] control) {
    checkLimits();
    return evaluatePastLimits(control);
  }

  /** For the first and the last control of a run, which are needed whatever the time. */
  public Point evaluatePastLimits(int[] control) {
    double[] values = space.levels().values(control);
    double fit = objective.value(values) + space.totalLevelCost(control);
    double tv = switching.stated().totalVariation(control);
    double costs = switching.stated().switchingCost(control);
    double sum = fit + switching.statedAlpha() * tv + costs;
    if (Double.isInfinite(fit)) {
      return rejected(control);
    }
    if (constraints == null) {
      return new Point(control, reals, fit, tv, costs, sum, 0, true, new double[0]);
    }
    double[] limited = constraints.values(values);
    double violation = Breach.of(constraints, limited).amount();
    return new Point(
        control,
        reals,
        fit,
        tv,
        costs,
        sum,
        violation,
        violation <= constraints.tolerance(),
        limited.clone());
  }

  /** A control that cannot be used, and is worse than any that can. */
  public Point rejected(int[] control) {
    double infinity = Double.POSITIVE_INFINITY;
    return new Point(control, reals, infinity, 0, 0, infinity, infinity, false, new double[0]);
  }

  public String whyRejected(int[] control) {
    return objective.whyRejected(space.levels().values(control)).orElse("the simulation blows up");
  }

  /** The problem on the next coarser mesh, for this thread. */
  public Optional<Model> coarsen() {
    return space
        .mesh()
        .coarsen()
        .map(
            coarsening -> {
              Optional<Objective> own =
                  objective
                      .onMesh(coarsening.mesh())
                      .filter(fit -> fit.constraints().isPresent() == isConstrained());
              Objective coarse =
                  own.orElseGet(() -> new SpreadObjective(objective, space, coarsening));
              return new Model(
                  switching.on(coarsening.mesh()),
                  objective.guard(coarse),
                  limits,
                  MeshLink.to(this, coarsening, own.isEmpty()),
                  reals);
            });
  }

  public void checkLimits() {
    if (limits.shouldStop()) {
      throw new Stopped();
    }
  }
}
