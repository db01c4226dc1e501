package org.slipsolver.cli;

import static org.slipsolver.core.Option.START;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.LocalCertificate;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.Start;
import org.slipsolver.core.input.ControlFile;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.solve.SolveFolder;
import org.slipsolver.report.solve.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", sortOptions = false, description = "Finds a control for a problem.")
final class SolveCommand extends Subcommand {
  private static final int VIOLATED = 3;
  private static final double PROGRESS_SECONDS = 2;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--certify",
      description =
          "Test whether the result is r-optimal for r of 1 to 4 cells; needs a quadratic fit.")
  boolean certify;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html, result.json, the schedule and other files here.")
  @Nullable Path out;

  private double lastProgress;

  @Override
  boolean hasFlag(org.slipsolver.core.Option<?> option) {
    return true;
  }

  @Override
  int run(Main main) {
    long started = System.nanoTime();
    Plugins plugins = main.plugins();
    Map<org.slipsolver.core.Option<?>, String> given = givenFlags();
    Optional<Path> startFile =
        Optional.ofNullable(given.get(START))
            .filter(text -> !START.choices().contains(text))
            .map(Path::of);
    startFile.ifPresent(file -> given.remove(START));
    Slip configured =
        configure(given, main.solver(plugins)).onIteration(iteration -> progress(main, iteration));
    try (Problem problem = problemOptions.load(main, plugins)) {
      requireCertifiable(problem);
      Slip slip =
          startFile
              .map(file -> ControlFile.openAsStart(file, problem))
              .map(file -> configured.start(Start.of(file.control(), file.realsOrStarts())))
              .orElse(configured);
      try (SolveFolder folder = out == null ? null : new SolveFolder(out, problem)) {
        Result result;
        try {
          result = (folder == null ? slip : folder.withCheckpoints(slip)).solve(problem);
        } catch (SolveException e) {
          e.best().ifPresent(best -> rescue(main, new Summary(problem, best), folder));
          throw e;
        }
        Summary solved = new Summary(problem, result).taking((System.nanoTime() - started) / 1e9);
        Summary summary =
            certify
                ? solved.with(
                    certificates(main, slip, result.refinedProblem().orElse(problem), result))
                : solved;
        main.warn(result.warnings());
        main.out.println(main.json ? Json.text(summary.json()) : summary.text());
        summary.complaint().ifPresent(main::complain);
        if (folder != null) {
          folder.write(summary);
        }
        return result.isViolated() ? VIOLATED : 0;
      }
    }
  }

  private void requireCertifiable(Problem problem) {
    if (certify && problem.hasReals()) {
      throw new BadInputException(
          "--certify does not take variables, continuous controls or free switching times, which "
              + problem.name()
              + " has");
    }
    if (certify && !problem.space().listsAllLevels()) {
      throw new BadInputException(
          "--certify does not take as many devices as " + problem.name() + " has");
    }
    if (certify && problem.objective().quadraticForm().isEmpty()) {
      throw new BadInputException(
          "--certify needs a quadratic fit, and " + problem.name() + " offers none");
    }
  }

  /** A mesh too large to certify costs a warning, not the result. */
  private static List<LocalCertificate> certificates(
      Main main, Slip slip, Problem problem, Result result) {
    try {
      return IntStream.rangeClosed(1, 4)
          .mapToObj(cells -> slip.backend("auto").certify(problem, result.control(), cells))
          .toList();
    } catch (BadInputException e) {
      main.warn(List.of("no certificate: " + e.getMessage()));
      return List.of();
    }
  }

  private void progress(Main main, Iteration iteration) {
    if (iteration.seconds() >= lastProgress + PROGRESS_SECONDS) {
      lastProgress = iteration.seconds();
      main.err.println(
          String.format(
              Locale.ROOT,
              "%6.1f s  %s on %d cells  objective %.6e%s",
              iteration.seconds(),
              iteration.stage(),
              iteration.cells(),
              iteration.objective(),
              iteration.isViolated() ? ", breaks a constraint" : ""));
    }
  }

  /** Saves the best control of a failed solve. */
  private static void rescue(Main main, Summary best, @Nullable SolveFolder folder) {
    Path path = folder == null ? SolveFolder.writeElsewhere(best) : folder.write(best);
    main.complain(
        "the best control before the failure, with objective "
            + best.result().objective()
            + ", is in "
            + path);
  }
}
