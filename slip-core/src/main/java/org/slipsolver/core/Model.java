package org.slipsolver.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Coarsening;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;

/**
 * A problem on one mesh, as one thread evaluates it. Once the run must stop, {@link #fit}, {@link
 * #gradient} and {@link #evaluate} throw {@link Stopped}.
 */
final class Model {
  private final ControlSpace space;
  private final double alpha;
  private final GuardedObjective objective;
  private final Limits limits;
  private final @Nullable Link finer;

  /** How a coarse model hangs on the next finer one; exact if both give a control the same J. */
  private record Link(Model model, Coarsening coarsening, boolean exact) {}

  private Model(
      ControlSpace space,
      double alpha,
      GuardedObjective objective,
      Limits limits,
      @Nullable Link finer) {
    this.space = space;
    this.alpha = alpha;
    this.objective = objective;
    this.limits = limits;
    this.finer = finer;
  }

  /** A model outside any run, which never stops. */
  static Model of(Problem problem) {
    return of(problem, Limits.none(), new Watchdog());
  }

  static Model of(Problem problem, Limits limits, Watchdog watchdog) {
    return new Model(
        problem.space(),
        problem.alpha(),
        new GuardedObjective(problem.objective(), problem.objective(), watchdog),
        limits,
        null);
  }

  ControlSpace space() {
    return space;
  }

  double alpha() {
    return alpha;
  }

  /** The checked objective, for its optional parts. Calls to it do not throw at a limit. */
  Objective objective() {
    return objective;
  }

  /** The same model for another thread. */
  Model copy() {
    return new Model(space, alpha, objective.fork(), limits, finer);
  }

  /** Whether copies really run side by side. */
  boolean isParallel() {
    return objective.isIndependent();
  }

  /** F at any values, without the cost per level. */
  double fit(double[] values) {
    checkLimits();
    return objective.value(values);
  }

  double[] gradient(double[] values) {
    checkLimits();
    return objective.gradient(values);
  }

  Point evaluate(int[] control) {
    checkLimits();
    return evaluatePastLimits(control);
  }

  /** For the first and the last control of a run, which are needed whatever the time. */
  Point evaluatePastLimits(int[] control) {
    double fit = objective.value(space.levels().values(control)) + space.totalLevelCost(control);
    double tv = space.totalVariation(control);
    return new Point(control, fit, tv, fit + alpha * tv);
  }

  /** All that is known of one control. */
  Evaluation inspect(int[] control) {
    Point point = evaluatePastLimits(control);
    if (Double.isInfinite(point.objective())) {
      throw new SolveException("the fit of this control is infinite: the simulation blows up");
    }
    double[] values = space.levels().values(control);
    double[] gradient = objective.gradient(values);
    return new Inspected(
        point.objective(),
        point.fit(),
        point.tv(),
        Stationarity.of(this, control, gradient),
        gradient,
        objective.warnings(values));
  }

  /** The problem on the next coarser mesh, for this thread. */
  Optional<Model> coarsen() {
    return space
        .mesh()
        .coarsen()
        .map(
            coarsening -> {
              Optional<Objective> own = objective.onMesh(coarsening.mesh());
              Objective coarse =
                  own.orElseGet(() -> new SpreadObjective(objective, space, coarsening));
              return new Model(
                  space.toBuilder().mesh(coarsening.mesh()).build(),
                  alpha,
                  objective.guard(coarse),
                  limits,
                  new Link(this, coarsening, own.isEmpty()));
            });
  }

  /** Whether this is the problem's own mesh. */
  boolean isFinest() {
    return finer == null;
  }

  /** A control of this coarse mesh on the next finer one. */
  int[] refine(int[] control) {
    return Objects.requireNonNull(finer).coarsening().refine(control);
  }

  /** A control of this mesh on the problem's own. */
  int[] toFinest(int[] control) {
    return finer == null ? control : finer.model().toFinest(refine(control));
  }

  /** A control of the problem's own mesh on this one: each cell takes its first part's level. */
  int[] fromFinest(int[] control) {
    if (finer == null) {
      return control;
    }
    int[] fine = finer.model().fromFinest(control);
    int[] coarse = new int[space.cells()];
    for (int cell = fine.length - 1; cell >= 0; cell--) {
      coarse[finer.coarsening().parent(cell)] = fine[cell];
    }
    return coarse;
  }

  /** Whether a control's J here is its J on the problem's own mesh. */
  boolean isExact() {
    return finer == null || (finer.exact() && finer.model().isExact());
  }

  void checkLimits() {
    if (limits.shouldStop()) {
      throw new Stopped();
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Inspected(
      double objective,
      double fit,
      double tv,
      OptionalDouble stationarity,
      double[] gradient,
      List<String> warnings)
      implements Evaluation {}
}
