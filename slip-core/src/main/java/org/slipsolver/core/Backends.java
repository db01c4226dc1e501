package org.slipsolver.core;

import java.util.ArrayList;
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

/** Picks the backend that the options name, or else the best that takes the problem and loads. */
final class Backends {
  static final String AUTO = "auto";

  private Backends() {}

  static IntegerSubproblemSolver forSubproblems(Options options, ControlSpace space) {
    return pick(
        options,
        options.plugins.subproblemSolvers(),
        solver -> solver.whyUnsuited(space),
        "subproblems");
  }

  static MiqpSolver forMiqp(Options options, Miqp miqp) {
    return pick(
        options, options.plugins.miqpSolvers(), solver -> solver.whyUnsuited(miqp), "an MIQP");
  }

  /**
   * The best solver that keeps to a work limit and takes the problem, whatever the options name.
   */
  static Optional<MiqpSolver> countingWork(Options options, Miqp miqp) {
    return options.plugins.miqpSolvers().stream()
        .filter(
            solver -> solver.countsWork() && refusal(solver, solver.whyUnsuited(miqp)).isEmpty())
        .findFirst();
  }

  /** Loads a backend only if it is suited. */
  private static Optional<String> refusal(Backend backend, Optional<String> whyUnsuited) {
    return whyUnsuited.or(() -> Plugins.whyUnavailable(backend));
  }

  private static <T extends Backend> T pick(
      Options options, List<T> solvers, Function<T, Optional<String>> whyUnsuited, String task) {
    List<String> refusals = new ArrayList<>();
    for (T solver : solvers) {
      if (options.backend.equals(AUTO) || options.backend.equals(solver.id())) {
        Optional<String> refusal = refusal(solver, whyUnsuited.apply(solver));
        if (refusal.isEmpty()) {
          return solver;
        }
        refusals.add(solver.id() + ": " + refusal.get());
      }
    }
    if (!refusals.isEmpty()) {
      throw new BadInputException(
          (options.backend.equals(AUTO) ? "no backend can solve this: " : "cannot use the backend ")
              + String.join("; ", refusals));
    }
    if (solvers.isEmpty()) {
      throw new BadInputException(
          "no backend on the classpath solves " + task + "; add slip-backend-java");
    }
    boolean known =
        options.plugins.backends().stream()
            .anyMatch(backend -> backend.id().equals(options.backend));
    throw new BadInputException(
        (known
                ? "the backend '"
                    + options.backend
                    + "' does not solve "
                    + task
                    + ", which this method needs"
                : "there is no backend '" + options.backend + "'")
            + "; choose from "
            + solvers.stream().map(Backend::id).collect(Collectors.joining(", ")));
  }

  /** Calls a backend, and names it in any failure. */
  static <T> T call(Backend backend, Supplier<T> call) {
    try {
      return call.get();
    } catch (Stopped | SolveException | BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new SolveException("the backend " + backend.id() + " failed: " + e, e, null);
    }
  }

  /** The control of an answer, if it has a level for each cell. */
  static int[] control(Backend backend, Answer answer, ControlSpace space) {
    try {
      return space.checked("control", answer.control());
    } catch (BadInputException e) {
      throw wrong(backend, e.getMessage() + "");
    }
  }

  static SolveException wrong(Backend backend, String fault) {
    return new SolveException("the backend " + backend.id() + " gave a wrong answer: " + fault);
  }
}
