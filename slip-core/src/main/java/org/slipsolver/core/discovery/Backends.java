package org.slipsolver.core.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Backend;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Stopped;

/** Picks the backend that the options name, or else the best that takes the problem and loads. */
public final class Backends {
  private static final String AUTO = "auto";

  private final Plugins plugins;
  private final String id;

  /** Takes a backend's id, or {@code auto}. */
  public Backends(Plugins plugins, String id) {
    this.plugins = plugins;
    this.id = id;
  }

  /** Whether the options name a backend. */
  public boolean isNamed() {
    return !id.equals(AUTO);
  }

  public IntegerSubproblemSolver forSubproblems(ControlSpace space) {
    return pick(plugins.subproblemSolvers(), solver -> whyUnsuited(solver, space), "subproblems");
  }

  /** For subproblems with a price for each level on each cell. */
  public IntegerSubproblemSolver forPrices(ControlSpace space) {
    return pick(
        plugins.subproblemSolvers(),
        solver ->
            solver.takesPrices()
                ? whyUnsuited(solver, space)
                : Optional.of("it takes no prices per level"),
        "subproblems");
  }

  /** The same plugins, whatever the options name. */
  public Backends any() {
    return new Backends(plugins, AUTO);
  }

  public MiqpSolver forMiqp(Miqp miqp) {
    return pick(plugins.miqpSolvers(), solver -> whyUnsuited(solver, miqp), "an MIQP");
  }

  /**
   * For a mixed-integer linear program.
   *
   * @throws BadInputException with the reason, if no solver is there, loads and takes the model
   */
  public MilpSolver forMilp(Milp model) {
    if (plugins.milpSolvers().isEmpty()) {
      throw new BadInputException(
          "no backend on the classpath solves a MILP; add slip-backend-scip");
    }
    return pick(
        plugins.milpSolvers().stream()
            .sorted(Comparator.comparingInt(solver -> -solver.priority(model)))
            .toList(),
        solver -> solver.whyUnsuited(model),
        "a MILP");
  }

  /**
   * The best solver that keeps to a work limit and takes the problem, whatever the options name.
   */
  public Optional<MiqpSolver> countingWork(Miqp miqp) {
    return plugins.miqpSolvers().stream()
        .filter(
            solver -> solver.countsWork() && refusal(solver, whyUnsuited(solver, miqp)).isEmpty())
        .findFirst();
  }

  private static Optional<String> whyUnsuited(IntegerSubproblemSolver solver, ControlSpace space) {
    return whyNoRules(solver, space).or(() -> solver.whyUnsuited(space));
  }

  private static Optional<String> whyUnsuited(MiqpSolver solver, Miqp miqp) {
    return whyNoRules(solver, miqp.space()).or(() -> solver.whyUnsuited(miqp));
  }

  private static Optional<String> whyNoRules(Backend backend, ControlSpace space) {
    return space.hasRules() && !backend.honoursRules()
        ? Optional.of("it does not honour switching rules")
        : Optional.empty();
  }

  /** Loads a backend only if it is suited. */
  private static Optional<String> refusal(Backend backend, Optional<String> whyUnsuited) {
    return whyUnsuited.or(() -> Plugins.whyUnavailable(backend));
  }

  private <T extends Backend> T pick(
      List<T> solvers, Function<T, Optional<String>> whyUnsuited, String task) {
    List<String> refusals = new ArrayList<>();
    for (T solver : solvers) {
      if (id.equals(AUTO) || id.equals(solver.id())) {
        Optional<String> refusal = refusal(solver, whyUnsuited.apply(solver));
        if (refusal.isEmpty()) {
          return solver;
        }
        refusals.add(solver.id() + ": " + refusal.get());
      }
    }
    if (!refusals.isEmpty()) {
      throw new BadInputException(
          (id.equals(AUTO) ? "no backend can solve this: " : "cannot use the backend ")
              + String.join("; ", refusals));
    }
    if (solvers.isEmpty()) {
      throw new BadInputException(
          "no backend on the classpath solves " + task + "; add slip-backend-java");
    }
    boolean known = plugins.backends().stream().anyMatch(backend -> backend.id().equals(id));
    throw new BadInputException(
        (known
                ? "the backend '" + id + "' does not solve " + task + ", which this method needs"
                : "there is no backend '" + id + "'")
            + "; choose from "
            + solvers.stream().map(Backend::id).collect(Collectors.joining(", ")));
  }

  /** Calls a backend, and names it in any failure. */
  public static <T> T call(Backend backend, Supplier<T> call) {
    try {
      return call.get();
    } catch (Stopped | SolveException | BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new SolveException("the backend " + backend.id() + " failed: " + e, e, null);
    }
  }

  /** The control of an answer, if it has a level for each cell. */
  public static int[] control(Backend backend, Answer answer, ControlSpace space) {
    try {
      return space.checked("control", answer.control());
    } catch (BadInputException e) {
      throw wrong(backend, e.getMessage() + "");
    }
  }

  public static SolveException wrong(Backend backend, String fault) {
    return new SolveException("the backend " + backend.id() + " gave a wrong answer: " + fault);
  }
}
