package org.slipsolver.core;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;

/**
 * The entry point: an immutable solver whose every setting returns a changed copy. One solver may
 * serve many threads.
 *
 * <pre>{@code
 * Result result = Slip.solver().timeLimit(60).solve(problem);
 * }</pre>
 */
public final class Slip {
  private final Options options;

  private Slip(Options options) {
    this.options = options;
  }

  /** A solver with the default settings and the backends on the classpath. */
  public static Slip solver() {
    return solver(Plugins.discover());
  }

  /** A solver with the default settings and these backends. */
  public static Slip solver(Plugins plugins) {
    return new Slip(new Options(plugins));
  }

  /** {@link Method#AUTO} by default. */
  public Slip method(Method method) {
    return with(o -> o.method = method);
  }

  /** A backend's id, or {@code auto} (the default) for the best that takes the problem. */
  public Slip backend(String id) {
    return with(o -> o.backend = id);
  }

  /** The first radius Δ⁰, in place of the problem's. */
  public Slip radius(double radius) {
    require(radius >= 0 && Double.isFinite(radius), "radius", "finite and 0 or more", radius);
    return with(o -> o.radius = OptionalDouble.of(radius));
  }

  /** The share σ of the predicted reduction that a step must achieve; 10⁻³ by default. */
  public Slip sigma(double sigma) {
    require(sigma > 0 && sigma < 1, "sigma", "between 0 and 1", sigma);
    return with(o -> o.sigma = sigma);
  }

  /** {@link RadiusRule#RESET} by default. */
  public Slip radiusRule(RadiusRule rule) {
    return with(o -> o.radiusRule = rule);
  }

  /** Sequences meshes, from the coarsest that has at least this many cells. */
  public Slip coarsest(int cells) {
    require(cells >= 1, "coarsest", "1 or more", cells);
    return with(o -> o.coarsest = OptionalInt.of(cells));
  }

  /** {@link Start#zero} by default. */
  public Slip start(Start start) {
    return with(o -> o.start = start);
  }

  /** The seed of every random choice; 0 by default. */
  public Slip seed(long seed) {
    return with(o -> o.seed = seed);
  }

  /** Scales the work of {@link Method#AUTO}; 1 by default. */
  public Slip effort(double effort) {
    require(effort >= 0 && effort <= 1e6, "effort", "from 0 to 1e6", effort);
    return with(o -> o.effort = effort);
  }

  /** {@link Rounding#SCARP} by default. */
  public Slip rounding(Rounding rounding) {
    return with(o -> o.rounding = rounding);
  }

  /** The deviation θ that SCARP allows, in cell widths; 1 by default. */
  public Slip theta(double theta) {
    require(theta > 0 && Double.isFinite(theta), "theta", "finite and above 0", theta);
    return with(o -> o.theta = theta);
  }

  /** Ends each solve after this long, with the best control so far. */
  public Slip timeLimit(double seconds) {
    require(seconds >= 0, "the time limit", "0 or more", seconds);
    return with(o -> o.timeLimit = seconds);
  }

  /** Ends a solve once the condition holds. It is polled often, from any thread. */
  public Slip cancelWhen(BooleanSupplier condition) {
    return with(o -> o.limits = o.limits.withCancellation(condition));
  }

  /** The relative gap at which a backend may stop; 0 by default. */
  public Slip gap(double gap) {
    return with(o -> o.limits = o.limits.withGap(gap));
  }

  /** The threads that a solve may use; one for each processor by default. */
  public Slip threads(int threads) {
    return with(o -> o.limits = o.limits.withThreads(threads));
  }

  /** Adds a listener that gets each entry of the log as it is made, one call at a time. */
  public Slip onIteration(Consumer<Iteration> listener) {
    return with(o -> o.onIteration = o.onIteration.andThen(listener));
  }

  /** Adds a listener that gets each new best control, on the problem's mesh, one call at a time. */
  public Slip onImprovement(Consumer<int[]> listener) {
    return with(o -> o.onImprovement = o.onImprovement.andThen(listener));
  }

  /** Adds a listener that gets each subproblem before it is solved, from any thread. */
  public Slip onSubproblem(Consumer<Subproblem> listener) {
    return with(o -> o.onSubproblem = o.onSubproblem.andThen(listener));
  }

  /**
   * Solves a problem, which stays open.
   *
   * @throws BadInputException if the settings do not fit the problem
   * @throws SolveException if the objective or a backend fails
   */
  public Result solve(Problem problem) {
    try (Run run = new Run(problem, options)) {
      return run.execute(
          () ->
              switch (options.method) {
                case AUTO -> Auto.solve(run);
                case ROUND -> RelaxAndRound.solve(run);
                case SLIP -> Sequencing.solve(run);
                case MIQP -> GlobalSolve.solve(run);
              });
    }
  }

  /** Solves one subproblem from scratch. */
  public Step solve(Subproblem subproblem) {
    return CheckedSession.solveOnce(
        Backends.forSubproblems(options, subproblem.space()), subproblem, options.startLimits());
  }

  /** Evaluates a control, given as level indices. */
  public Evaluation evaluate(Problem problem, int[] control) {
    try (Run run = new Run(problem, options)) {
      return run.model().inspect(problem.space().checked("control", control));
    }
  }

  /**
   * Tests whether a control is the best of all that differ from it by moving at most this many
   * cells to a neighbouring level.
   */
  public LocalCertificate certify(Problem problem, int[] control, int cells) {
    require(cells >= 0, "the cells to certify", "0 or more", cells);
    try (Run run = new Run(problem, options)) {
      return GlobalSolve.certify(run, problem.space().checked("control", control), cells);
    }
  }

  private Slip with(Consumer<Options> change) {
    Options changed = options.copy();
    change.accept(changed);
    return new Slip(changed);
  }

  private static void require(boolean holds, String name, String rule, Number value) {
    if (!holds) {
      throw new BadInputException(name + " must be " + rule + ", but is " + value);
    }
  }
}
