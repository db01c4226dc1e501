package org.slipsolver.core;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.milp.MilpPlant;
import org.slipsolver.core.miqp.BallCertificate;
import org.slipsolver.core.run.CheckedSession;
import org.slipsolver.core.run.Listeners;
import org.slipsolver.core.run.Options;
import org.slipsolver.core.solve.Inspection;
import org.slipsolver.core.solve.Solve;

/**
 * The entry point: an immutable solver whose every setting returns a changed copy. One solver may
 * serve many threads.
 *
 * <pre>{@code
 * Result result = Slip.solver().timeLimit(60).solve(problem);
 * }</pre>
 */
public final class Slip {
  private final Plugins plugins;
  private final Options options;
  private final Listeners listeners;

  private Slip(Plugins plugins, Options options, Listeners listeners) {
    this.plugins = plugins;
    this.listeners = listeners;
    this.options = options;
  }

  /** A solver with the default settings and the backends on the classpath. */
  public static Slip solver() {
    return solver(Plugins.discover());
  }

  /** A solver with the default settings and these backends. */
  public static Slip solver(Plugins plugins) {
    return new Slip(plugins, new Options(), Listeners.NONE);
  }

  /**
   * Sets an option from its text, as the command does.
   *
   * @throws BadInputException if the text is none of the option's values
   */
  public <T> Slip set(Option<T> option, String text) {
    return with(option, option.parse(text));
  }

  /** {@link Method#AUTO} by default. */
  public Slip method(Method method) {
    return with(Option.METHOD, method);
  }

  /** A backend's id, or {@code auto} (the default) for the best that takes the problem. */
  public Slip backend(String id) {
    return with(Option.BACKEND, id);
  }

  /** The first radius Δ⁰, in place of the problem's. */
  public Slip radius(double radius) {
    return with(Option.RADIUS, radius);
  }

  /** The share σ of the predicted reduction that a step must achieve; 10⁻³ by default. */
  public Slip sigma(double sigma) {
    return with(Option.SIGMA, sigma);
  }

  /** {@link RadiusRule#RESET} by default. */
  public Slip radiusRule(RadiusRule rule) {
    return with(Option.RADIUS_RULE, rule);
  }

  /** Sequences meshes, from the coarsest that has at least this many cells. */
  public Slip coarsest(int cells) {
    return with(Option.COARSEST, cells);
  }

  /** {@link Start#zero} by default. */
  public Slip start(Start start) {
    return with(Option.START, start);
  }

  /** The seed of every random choice; 0 by default. */
  public Slip seed(long seed) {
    return with(Option.SEED, seed);
  }

  /** Scales the work of {@link Method#AUTO}; 1 by default. */
  public Slip effort(double effort) {
    return with(Option.EFFORT, effort);
  }

  /** {@link Rounding#SCARP} by default. */
  public Slip rounding(Rounding rounding) {
    return with(Option.ROUNDING, rounding);
  }

  /** The deviation θ that SCARP allows, in cell widths; 1 by default. */
  public Slip theta(double theta) {
    return with(Option.THETA, theta);
  }

  /** Ends each solve after this long, with the best control so far. */
  public Slip timeLimit(double seconds) {
    return with(Option.TIME_LIMIT, seconds);
  }

  /** Ends a solve once the condition holds. It is polled often, from any thread. */
  public Slip cancelWhen(BooleanSupplier condition) {
    return with(listeners.withCancellation(condition));
  }

  /** The relative gap at which a backend may stop; 0 by default. */
  public Slip gap(double gap) {
    return with(Option.GAP, gap);
  }

  /** The threads that a solve may use; one for each processor by default. */
  public Slip threads(int threads) {
    return with(Option.THREADS, threads);
  }

  /** Adds a listener that gets each entry of the log as it is made, one call at a time. */
  public Slip onIteration(Consumer<Iteration> listener) {
    return with(listeners.withIteration(listener));
  }

  /**
   * Adds a listener that gets each new best control, on the problem's mesh, one call at a time.
   * With many devices, only {@link #onImprovementWithReals} tells what its indices refer to.
   */
  public Slip onImprovement(Consumer<int[]> listener) {
    return onImprovementWithReals((control, reals) -> listener.accept(control));
  }

  /** As {@link #onImprovement}, with the real unknowns that go with each control. */
  public Slip onImprovementWithReals(BiConsumer<int[], Reals> listener) {
    return with(listeners.withImprovement(listener));
  }

  /** Adds a listener that gets each subproblem before it is solved, from any thread. */
  public Slip onSubproblem(Consumer<Subproblem> listener) {
    return with(listeners.withSubproblem(listener));
  }

  /**
   * Solves a problem, which stays open.
   *
   * @throws BadInputException if the settings do not fit the problem
   * @throws SolveException if the objective or a backend fails
   */
  public Result solve(Problem problem) {
    return Solve.of(
        problem, plugins.algorithm(options.get(Option.METHOD)), options, backends(), listeners);
  }

  /** Solves one subproblem from scratch. */
  public Step solve(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    return CheckedSession.solveOnce(
        subproblem.isPriced() ? backends().forPrices(space) : backends().forSubproblems(space),
        subproblem,
        startLimits());
  }

  /** Evaluates a control, given as level indices. */
  public Evaluation evaluate(Problem problem, int[] control) {
    return evaluate(problem, control, problem.initialReals());
  }

  /** Evaluates a control with the real unknowns that go with it. */
  public Evaluation evaluate(Problem problem, int[] control, Reals reals) {
    Problem fixed = problem.at(reals);
    return Inspection.of(fixed, fixed.space().checked("control", control), startLimits());
  }

  /**
   * Tests whether a control is the best of all that differ from it by moving at most this many
   * cells to a neighbouring level.
   */
  public LocalCertificate certify(Problem problem, int[] control, int cells) {
    if (cells < 0) {
      throw new BadInputException("the cells to certify must be 0 or more, but is " + cells);
    }
    if (!problem.space().listsAllLevels()) {
      throw new BadInputException(
          "a certificate does not take as many devices as " + problem.name() + " has");
    }
    return BallCertificate.of(
        problem, problem.space().checked("control", control), cells, backends(), startLimits());
  }

  /**
   * The problem as a mixed-integer linear program, whose objective is J.
   *
   * @throws BadInputException with the reason, unless the problem is piecewise linear
   */
  public static Milp milp(Problem problem) {
    return MilpPlant.export(problem);
  }

  private Backends backends() {
    return new Backends(plugins, options.get(Option.BACKEND));
  }

  private Limits startLimits() {
    return options.startLimits().withCancellation(listeners.cancelled());
  }

  private <T> Slip with(Option<T> option, T value) {
    return new Slip(plugins, options.with(option, option.checked(value)), listeners);
  }

  private Slip with(Listeners changed) {
    return new Slip(plugins, options, changed);
  }
}
