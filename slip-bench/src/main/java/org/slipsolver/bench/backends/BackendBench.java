package org.slipsolver.bench.backends;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;
import org.slipsolver.bench.Bench;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/**
 * Records subproblems of Algorithm 1, replays them on each backend, then solves the whole problem.
 */
public final class BackendBench {
  /** The files and folders that a run writes. */
  public static final List<String> FILES =
      Stream.concat(
              Report.files("backends", "replays", "solves").stream(), Stream.of(Export.FOLDER))
          .toList();

  private final Comparison comparison;
  private final Bench bench;
  private final Problem problem;
  private final Slip slip;
  private final List<Contestant> contestants = new ArrayList<>();
  private final Map<String, String> descriptions = new LinkedHashMap<>();
  private final List<Json> absent = new ArrayList<>();
  private final List<Contest> contests = new ArrayList<>();
  private final List<WholeSolve> solves = new ArrayList<>();

  /** What to run. No backends means all; a solve time limit of 0 leaves whole solves out. */
  public record Comparison(
      List<String> backends,
      int subproblems,
      double timeLimit,
      double solveTimeLimit,
      double recordTimeLimit,
      double warmUp,
      int repeat,
      long seed,
      int threads,
      Set<Export> exports) {}

  /** Fails now if a backend that the comparison names cannot run, or none can. */
  public BackendBench(Comparison comparison, Bench bench, Problem problem) {
    this.comparison = comparison;
    this.bench = bench;
    this.problem = problem;
    slip = bench.solver().method(Method.SLIP).threads(comparison.threads());
    List<IntegerSubproblemSolver> solvers = bench.plugins().subproblemSolvers();
    comparison.backends().forEach(id -> bench.backend(id, solvers, "subproblems"));
    solvers.stream()
        .filter(
            solver ->
                comparison.backends().isEmpty() || comparison.backends().contains(solver.id()))
        .forEach(this::admit);
    if (contestants.isEmpty()) {
      throw new BadInputException(
          "no backend takes the subproblems of " + problem.name() + "; see 'slip backends'");
    }
  }

  /** Reports what all backends had completed, with an alert if one failed or was refuted. */
  public Report run(Folder folder) {
    try {
      return compare(folder);
    } finally {
      contestants.forEach(Contestant::close);
    }
  }

  private Report compare(Folder folder) {
    Recording recording = new Recording(comparison.subproblems(), comparison.seed());
    Result recorded =
        slip.timeLimit(comparison.recordTimeLimit()).onSubproblem(recording).solve(problem);
    Map<Integer, Subproblem> sample = recording.sample();
    if (sample.isEmpty() && !bench.isCancelled()) {
      throw new BadInputException(
          problem.name() + " gave no subproblem, as " + recorded.stopReason().description());
    }
    bench.say(
        "recorded %d of %d subproblems with %s",
        sample.size(), recording.seen(), recorded.backend());
    comparison
        .exports()
        .forEach(
            export ->
                sample.forEach((number, subproblem) -> export.save(folder, number, subproblem)));
    contestants.forEach(
        contestant -> contestant.warmUp(sample.values(), comparison.warmUp(), bench));
    sample.forEach((number, subproblem) -> replay(folder, number, subproblem));
    if (comparison.solveTimeLimit() > 0) {
      report(recorded, recording.seen())
          .alert("The whole solves had not ended when this report was written.")
          .save(folder);
      contestants.forEach(this::solveWhole);
    }
    Report report = report(recorded, recording.seen());

    if (bench.isCancelled()) {
      report.alert("The comparison was interrupted; runs are missing.");
    }
    report.save(folder);
    return report;
  }

  private void admit(IntegerSubproblemSolver solver) {
    Optional<String> refusal =
        solver.whyUnsuited(problem.space()).or(() -> Plugins.whyUnavailable(solver));
    if (refusal.isEmpty()) {
      contestants.add(new Contestant(solver.id(), slip));
      descriptions.put(solver.id(), solver.description());
    } else if (comparison.backends().isEmpty()) {
      absent.add(new Json().with("backend", solver.id()).with("reason", refusal.get()));
    } else {
      throw new BadInputException("cannot use the backend " + solver.id() + ": " + refusal.get());
    }
  }

  private void replay(Folder folder, int number, Subproblem subproblem) {
    List<Attempt> attempts =
        contestants.stream()
            .takeWhile(contestant -> !bench.isCancelled())
            .map(
                contestant ->
                    contestant.replay(subproblem, comparison.timeLimit(), comparison.repeat()))
            .toList();
    if (!bench.isCancelled()) {
      Contest contest = new Contest(number, subproblem, attempts);
      contests.add(contest);
      bench.say("replayed subproblem %d (%d done)", number, contests.size());
      if (contest.complaints().findAny().isPresent()) {
        Export.JSON.save(folder, number, subproblem);
      }
    }
  }

  private void solveWhole(Contestant contestant) {
    if (bench.isCancelled()) {
      return;
    }
    try {
      Result result = contestant.solve(problem, comparison.solveTimeLimit());
      if (!bench.isCancelled()) {
        solves.add(new WholeSolve(contestant.id, Optional.of(result), ""));
        bench.say(
            "solved with %s: objective %.6e, %.2f s",
            contestant.id, result.objective(), result.seconds());
      }
    } catch (SolveException e) {
      solves.add(new WholeSolve(contestant.id, Optional.empty(), e.getMessage() + ""));
    }
  }

  private Report report(Result recorded, int seen) {

    Report report =
        new Report(
            "Backends on " + problem.name(),
            new Json()
                .with("problem", problem.name())
                .with("cells", problem.space().cells())
                .with("alpha", problem.alpha())
                .with("set", problem.replacements())
                .with("recordedWith", recorded.backend())
                .with("recordingEnded", Json.word(recorded.stopReason()))
                .with("subproblemsOfRun", seen)
                .with("subproblems", contests.size())
                .with("seed", comparison.seed())
                .with("timeLimit", comparison.timeLimit())
                .with("solveTimeLimit", comparison.solveTimeLimit())
                .with("warmUp", comparison.warmUp())
                .with("repeat", comparison.repeat())
                .with("threads", comparison.threads()));
    new Standings(descriptions, contests, comparison.timeLimit()).addTo(report);
    WholeSolve.addTo(report, solves);
    if (!absent.isEmpty()) {
      report
          .heading("Left out")
          .mainTable(
              new Table("Backends that could not take part", absent)
                  .column("backend", "backend")
                  .column("reason", "reason"));
    }
    return report;
  }
}
