package org.slipsolver.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.bench.report.Json;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.LocalCertificate;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.Result;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.Start;
import org.slipsolver.core.input.ControlFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", sortOptions = false, description = "Finds a control for a problem.")
final class SolveCommand extends Subcommand {
  private static final double PROGRESS_SECONDS = 2;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "auto (default), slip (the paper's Algorithm 1), miqp or round.")
  Method method = Method.AUTO;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description = "The first trust-region radius, in place of the problem's.")
  @Nullable Double radius;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      description = "The share of the predicted reduction that a step must reach (default: 1e-3).")
  @Nullable Double sigma;

  @Option(
      names = "--radius-rule",
      paramLabel = "RULE",
      description = "After an accepted step: reset (default) or double.")
  RadiusRule radiusRule = RadiusRule.RESET;

  @Option(
      names = "--coarsest",
      paramLabel = "N",
      description = "Sequence meshes, starting from N cells.")
  @Nullable Integer coarsest;

  @Option(
      names = "--start",
      paramLabel = "START",
      description = "zero (default), random, or a control file.")
  String start = "zero";

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed of random choices (default: 0).")
  long seed;

  @Option(
      names = "--rounding",
      paramLabel = "KIND",
      description = "For --method round: scarp (default) or sur.")
  Rounding rounding = Rounding.SCARP;

  @Option(
      names = "--theta",
      paramLabel = "T",
      description = "The deviation that scarp allows, in cell widths (default: 1).")
  double theta = 1;

  @Option(
      names = "--effort",
      paramLabel = "E",
      description = "Scales the work of --method auto (default: 1).")
  double effort = 1;

  @Option(
      names = "--certify",
      description =
          "Test whether the result is r-optimal for r of 1 to 4 cells; needs a quadratic fit.")
  boolean certify;

  @Mixin BackendOptions backendOptions = new BackendOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html, result.json and CSV files here; in 2D also VTK and PNG.")
  @Nullable Path out;

  private double lastProgress;

  @Override
  int run(Main main) {
    long started = System.nanoTime();
    Plugins plugins = main.plugins();
    try (Problem problem = problemOptions.load(plugins)) {
      if (certify && problem.objective().quadraticForm().isEmpty()) {
        throw new BadInputException(
            "--certify needs a quadratic fit, and " + problem.name() + " offers none");
      }
      Start from = start(problem);
      Slip slip =
          configure(backendOptions.solver(main, plugins))
              .start(from)
              .onIteration(iteration -> progress(main, iteration));
      try (OutputFolder folder = out == null ? null : new OutputFolder(out, problem, from)) {
        Result result;
        try {
          result = (folder == null ? slip : slip.onImprovement(folder::checkpoint)).solve(problem);
        } catch (SolveException e) {
          e.best().ifPresent(best -> rescue(main, problem, from, best, folder, started));
          throw e;
        }
        Json json = describe(problem, result, started);
        print(
            main,
            problem,
            result,
            json,
            certify ? certificates(main, slip, problem, result) : List.of());
        if (folder != null) {
          save(main, problem, from, result, json, folder);
        }
        return 0;
      }
    }
  }

  private void print(
      Main main, Problem problem, Result result, Json json, List<LocalCertificate> certificates) {
    main.warn(result.warnings());
    if (certify) {
      json.with("localOptimality", certificates.stream().map(SolveCommand::describe).toList());
    }
    if (main.json) {
      main.out.println(Json.text(json));
      return;
    }
    summarise(main, problem, result);
    certificates.forEach(
        certificate ->
            main.print(
                "radius %-6.4g %s, best nearby %.6e",
                certificate.radius(), verdict(certificate), certificate.bestObjective()));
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

  private static String verdict(LocalCertificate certificate) {
    return certificate.isOptimal() ? "optimal" : certificate.isImprovable() ? "improvable" : "open";
  }

  private Start start(Problem problem) {
    return switch (start) {
      case "zero" -> Start.zero();
      case "random" -> Start.random();
      default -> Start.of(ControlFile.read(Path.of(start), problem));
    };
  }

  private Slip configure(Slip plain) {
    Slip slip =
        plain
            .method(method)
            .radiusRule(radiusRule)
            .seed(seed)
            .effort(effort)
            .rounding(rounding)
            .theta(theta);
    slip = radius == null ? slip : slip.radius(radius);
    slip = sigma == null ? slip : slip.sigma(sigma);
    return coarsest == null ? slip : slip.coarsest(coarsest);
  }

  private void progress(Main main, Iteration iteration) {
    if (iteration.seconds() >= lastProgress + PROGRESS_SECONDS) {
      lastProgress = iteration.seconds();
      main.err.println(
          String.format(
              Locale.ROOT,
              "%6.1f s  %s on %d cells  objective %.6e",
              iteration.seconds(),
              iteration.step(),
              iteration.cells(),
              iteration.objective()));
    }
  }

  /** Saves the best control of a failed solve. */
  private static void rescue(
      Main main,
      Problem problem,
      Start from,
      Result best,
      @Nullable OutputFolder folder,
      long started) {
    Json json = describe(problem, best, started);
    Path path =
        folder == null
            ? OutputFolder.writeElsewhere(problem, from, best, json)
            : save(main, problem, from, best, json, folder);
    main.err.println(
        "slip: the best control before the failure, with objective "
            + best.objective()
            + ", is in "
            + path);
  }

  /** If the folder has filled up or gone since the start, the result goes to a temporary one. */
  private static Path save(
      Main main, Problem problem, Start from, Result result, Json json, OutputFolder folder) {
    try {
      return folder.write(result, json);
    } catch (UncheckedIOException e) {
      main.err.println(
          "slip: the result is in "
              + OutputFolder.writeElsewhere(problem, from, result, json)
              + " instead");
      throw e;
    }
  }

  private static Json describe(LocalCertificate certificate) {
    return new Json()
        .with("radius", certificate.radius())
        .with("verdict", verdict(certificate))
        .with("bestObjective", certificate.bestObjective())
        .with("lowerBound", certificate.lowerBound());
  }

  private static Json describe(Problem problem, Result result, long started) {
    return new Json()
        .with("status", result.isOptimal() ? "optimal" : "feasible")
        .with("reason", Json.word(result.stopReason()))
        .with("objective", result.objective())
        .with("fit", result.fit())
        .with("tv", result.tv())
        .with("alpha", problem.alpha())
        .with("lowerBound", result.lowerBound())
        .with("relaxedFit", result.relaxedFit())
        .with("stationarity", result.stationarity())
        .with("iterations", result.iterations())
        .with("backend", result.backend())
        .with("seconds", (System.nanoTime() - started) / 1e9)
        .with("warnings", result.warnings())
        .withControl("control", problem.space().levels(), result.control());
  }

  private static void summarise(Main main, Problem problem, Result result) {
    main.print(
        "problem       %s, %d cells, alpha %s",
        problem.name(), problem.space().cells(), problem.alpha());
    main.print(
        "status        %s: %s",
        result.isOptimal() ? "optimal" : "feasible", result.stopReason().description());
    main.print(
        "objective     %.6e (fit %.6e, total variation %.6g)",
        result.objective(), result.fit(), result.tv());
    result.lowerBound().ifPresent(bound -> main.print("lower bound   %.6e", bound));
    result.relaxedFit().ifPresent(fit -> main.print("relaxed fit   %.6e", fit));
    result.stationarity().ifPresent(value -> main.print("stationarity  %.3e", value));
    main.print(
        "work          %d iterations, backend %s, %.2f s",
        result.iterations(), result.backend(), result.seconds());
  }
}
