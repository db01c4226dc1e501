package org.slipsolver.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.bench.Bench;
import org.slipsolver.bench.suite.Course.Find;
import org.slipsolver.core.Plugins;

/** The backends that solve a linear plant alone, without a start, for comparison. */
public record Rivals(List<MilpSolver> solvers, double seconds) {
  public static final String ALL = "all";
  public static final String NONE = "none";

  /** The gap at which SLIP too calls a control optimal. */
  private static final double PROOF_GAP = 1e-6;

  private static final Milp WARM_UP =
      new Milp(List.of(new Milp.Column("", 0, 1, -1, true)), List.of(), 0);

  /** Takes ids, or {@link #NONE}, or {@link #ALL} for each engine that loads. */
  public static Rivals of(List<String> ids, double seconds, Bench bench) {
    List<MilpSolver> all = bench.plugins().milpSolvers();
    List<MilpSolver> solvers = new ArrayList<>();
    for (String id : ids) {
      if (id.equals(ALL)) {
        solvers.addAll(all.stream().filter(solver -> !isAlias(solver, all)).toList());
      } else if (!id.equals(NONE)) {
        solvers.add(bench.backend(id, all, "MILP"));
      }
    }
    return new Rivals(solvers.stream().distinct().toList(), seconds);
  }

  /** Whether a backend with a longer name is the same engine. */
  private static boolean isAlias(MilpSolver solver, List<MilpSolver> all) {
    return all.stream()
        .anyMatch(
            other ->
                other.id().startsWith(solver.id() + "-")
                    && other.description().equals(solver.description()));
  }

  /** Runs each that takes the model and loads, one at a time, and says why of the others. */
  List<Course> solve(Milp model, Limits limits, Bench bench) {
    List<Course> courses = new ArrayList<>();
    for (MilpSolver solver : solvers) {
      solver
          .whyUnsuited(model)
          .or(() -> Plugins.whyUnavailable(solver))
          .ifPresentOrElse(
              reason -> bench.say("%s is left out: %s", solver.id(), reason),
              () ->
                  courses.add(
                      solve(solver, model, limits.withGap(Math.max(PROOF_GAP, limits.gap())))));
    }
    return courses;
  }

  private Course solve(MilpSolver solver, Milp model, Limits limits) {
    List<Find> finds = new ArrayList<>();
    try {
      // Loading a library, or starting a child process, is no part of the time.
      solver.solve(WARM_UP, MilpSearch.whole(), limits, unused -> {});
      long start = System.nanoTime();
      Consumer<MilpAnswer> note =
          answer ->
              answer
                  .values()
                  .ifPresent(x -> finds.add(new Find(secondsSince(start), model.value(x))));
      MilpAnswer answer =
          solver.solve(model, MilpSearch.whole(), limits.withTimeLimit(seconds), note);
      note.accept(answer);
      boolean isProven =
          answer.isFinished()
              && answer
                  .values()
                  .map(model::value)
                  .filter(value -> value - answer.bound() <= 2 * PROOF_GAP * Math.abs(value))
                  .isPresent();
      return new Course(solver.id(), finds, answer.bound(), isProven, secondsSince(start), "");
    } catch (RuntimeException | LinkageError e) {
      return new Course(
          solver.id(), List.of(), Double.NEGATIVE_INFINITY, false, Double.NaN, e.toString());
    }
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
