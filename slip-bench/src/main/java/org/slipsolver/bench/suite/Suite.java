package org.slipsolver.bench.suite;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.bench.Bench;
import org.slipsolver.bench.Pairing;
import org.slipsolver.bench.ProblemFiles;
import org.slipsolver.bench.suite.SuiteRun.Verdict;
import org.slipsolver.core.Option;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.input.ControlFile;
import org.slipsolver.core.input.PluginException;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/** Solves each problem of a folder with each method and backend, one run at a time. */
public final class Suite {
  private static final String CONTROLS = "controls";

  /** The files and folders that a run writes. */
  public static final List<String> FILES =
      Stream.concat(
              Report.files("runs", "methods", RaceReport.DATA).stream(),
              Stream.of(CONTROLS, RaceReport.MARKDOWN))
          .toList();

  private final Path folder;
  private final List<SuiteProblem> problems;
  private final List<Pairing> pairings;
  private final Rivals rivals;
  private final ProblemFiles files;
  private final Bench bench;
  private final List<SuiteRun> runs = new ArrayList<>();
  private final List<Race> races = new ArrayList<>();

  /**
   * Fails now if the folder has no problems, or its best known values are damaged.
   *
   * @param only names of problems or of folders to keep; all if there are none
   * @param rivals what the default method is compared with on linear plants
   */
  public Suite(
      Path folder,
      List<String> only,
      List<Pairing> pairings,
      Rivals rivals,
      Optional<String> objectiveCommand,
      Bench bench) {
    this.folder = folder;
    this.pairings = pairings;
    this.rivals = rivals;
    this.bench = bench;
    problems = SuiteProblem.in(folder, only);
    files = new ProblemFiles(Path.of(""), objectiveCommand);
  }

  /**
   * Saves the report after each problem, so that a crash loses no more than one. The report has an
   * alert if a run is missing, gave no result or contradicts a best known value.
   *
   * @param settings what the report says of the solver's settings
   */
  public Report run(Slip solver, Json settings, Folder out) {
    settings.with("folder", folder.toString());
    Report report = report(settings);
    for (SuiteProblem problem : problems) {
      for (Pairing pairing : pairings) {
        if (!bench.isCancelled()) {
          add(solve(problem, pairing, solver, out));
        }
      }
      report = report(settings);
      report.save(out);
      if (!races.isEmpty()) {
        out.save(RaceReport.MARKDOWN, new RaceReport(races).markdown());
      }
      if (bench.isCancelled()) {
        break;
      }
    }
    return report;
  }

  private Report report(Json settings) {
    Report report =
        new SuiteReport(runs, pairings).report(settings, problems.size() * pairings.size());
    if (!races.isEmpty()) {
      new RaceReport(races).addTo(report);
    }
    return report;
  }

  /** A run that was interrupted counts as missing. */
  private void add(SuiteRun run) {
    if (bench.isCancelled()) {
      return;
    }
    runs.add(run);
    bench.say(
        "%d/%d  %s, %s: %s",
        runs.size(),
        problems.size() * pairings.size(),
        run.problem().name(),
        run.pairing().label(),
        Json.word(run.verdict()));
  }

  private SuiteRun solve(SuiteProblem entry, Pairing pairing, Slip solver, Folder out) {
    try (Problem problem = files.source(entry.file().toString()).load(bench.plugins().problems())) {
      Improvements improvements = new Improvements();
      boolean isRaced =
          !rivals.solvers().isEmpty()
              && Pairing.firstDefault(pairings).equals(Optional.of(pairing));
      Result result =
          pairing
              .applyTo(isRaced ? solver.onImprovementWithReals(improvements) : solver)
              .solve(problem);
      String control =
          String.join(
              "/",
              CONTROLS,
              Json.word(pairing.method()) + "-" + pairing.backend(),
              entry.name() + ".csv");
      out.save(control, ControlFile.format(problem, result.control(), result.reals()));
      if (isRaced && !bench.isCancelled()) {
        exactModel(problem)
            .ifPresent(
                model ->
                    race(
                        entry,
                        model,
                        improvements.course("default", solver, problem, result),
                        result));
      }
      return SuiteRun.of(entry, pairing, result, control);
    } catch (BadInputException e) {
      return SuiteRun.without(entry, pairing, Verdict.REFUSED, e.getMessage() + "");
    } catch (SolveException | PluginException e) {
      return SuiteRun.without(entry, pairing, Verdict.FAILED, e.getMessage() + "");
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      return SuiteRun.without(entry, pairing, Verdict.FAILED, e.toString());
    }
  }

  private static Optional<Milp> exactModel(Problem problem) {
    try {
      return Optional.of(Slip.milp(problem));
    } catch (BadInputException notLinear) {
      return Optional.empty();
    }
  }

  /** The backends get the gap and the threads of the default method's run. */
  private void race(SuiteProblem entry, Milp model, Course own, Result result) {
    bench.say(
        "%s: each backend alone, for up to %s s", entry.name(), Table.label(rivals.seconds()));
    Limits limits =
        Limits.none()
            .withCancellation(bench.cancelled())
            .withGap(setting(result, Option.GAP).doubleValue())
            .withThreads(setting(result, Option.THREADS).intValue());
    List<Course> courses = rivals.solve(model, limits, bench);
    if (!bench.isCancelled() && !courses.isEmpty()) {
      races.add(new Race(entry, own, courses));
    }
  }

  private static Number setting(Result result, Option<? extends Number> option) {
    return (Number) Objects.requireNonNull(result.settings().get(option.name()));
  }
}
