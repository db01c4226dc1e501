package org.slipsolver.bench.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.slipsolver.api.Backend;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.bench.Bench;
import org.slipsolver.core.LocalCertificate;
import org.slipsolver.core.Method;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Start;
import org.slipsolver.core.input.ProblemSource;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/** Runs the paper's three experiments, and saves the report after each. */
public final class PaperBench {
  /** The files that a run writes. */
  public static final List<String> FILES =
      Report.files("variants", "methods", "iterations", "starts");

  private static final int COARSEST = 32;
  private static final List<Double> ALPHAS =
      List.of(1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0, 10.0, 100.0);

  private final Experiments experiments;
  private final Bench bench;
  private final Slip subproblems;
  private final Slip miqp;
  private final List<Solved> variants = new ArrayList<>();
  private final List<Solved> methods = new ArrayList<>();
  private final List<RandomStart> starts = new ArrayList<>();

  /** What to run. The time limit holds for each MIQP. */
  public record Experiments(
      List<Integer> cells,
      String backend,
      double timeLimit,
      int starts,
      int startCells,
      long seed,
      int threads) {}

  /** Fails now if the experiments cannot be run. */
  public PaperBench(Experiments experiments, Bench bench) {
    this.experiments = experiments;
    this.bench = bench;
    Stream.concat(experiments.cells().stream(), Stream.of(experiments.startCells()))
        .forEach(cells -> load(cells).close());
    if (!experiments.backend().equals("auto")) {
      bench.requireBackend(experiments.backend());
    }
    Slip slip = bench.solver().seed(experiments.seed()).threads(experiments.threads());
    subproblems = slip.backend(backendAmong(bench.plugins().subproblemSolvers()));
    miqp =
        slip.backend(backendAmong(bench.plugins().miqpSolvers()))
            .timeLimit(experiments.timeLimit());
  }

  /** If cancelled, reports the runs that were complete. */
  public Report run(Folder folder) {
    Report report = report(false);
    try {
      warmUp();
      compareVariants();
      report(false).save(folder);
      compareMethods();
      report(false).save(folder);
      startAtRandom();
      report = report(!bench.isCancelled());
    } catch (RuntimeException e) {
      report = report(false).alert("The experiments failed: " + e.getMessage());
      throw e;
    } finally {
      report.save(folder);
    }
    return report;
  }

  /** Keeps the JIT compiler's first work out of the times. */
  private void warmUp() {
    try (Problem problem = load(Collections.max(experiments.cells()))) {
      subproblems.method(Method.SLIP).timeLimit(2).solve(problem);
    }
  }

  /** The radius is reset or doubled, and a run starts from zero or from the previous mesh. */
  private void compareVariants() {
    for (int cells : experiments.cells()) {
      for (RadiusRule rule : List.of(RadiusRule.RESET, RadiusRule.DOUBLE)) {
        Slip slip = subproblems.method(Method.SLIP).radiusRule(rule);
        String letter = rule == RadiusRule.RESET ? "R" : "D";
        solve(letter + " 0", cells, slip).ifPresent(variants::add);
        solve(letter + " P", cells, slip.coarsest(COARSEST)).ifPresent(variants::add);
      }
    }
  }

  private void compareMethods() {
    for (Solved plain : variants) {
      if (plain.method().equals("R 0")) {
        int cells = plain.cells();
        methods.add(new Solved("SLIP", cells, plain.result()));
        solve("MIQP", cells, miqp.method(Method.MIQP)).ifPresent(methods::add);
        solve("SCARP", cells, subproblems.method(Method.ROUND)).ifPresent(methods::add);
        solve("auto", cells, subproblems.backend("auto")).ifPresent(methods::add);
      }
    }
  }

  private Optional<Solved> solve(String method, int cells, Slip slip) {
    if (bench.isCancelled()) {
      return Optional.empty();
    }
    try (Problem problem = load(cells)) {
      Result result = slip.solve(problem);
      bench.say(
          "%-5s %5d cells  objective %.6e  %.2f s",
          method, cells, result.objective(), result.seconds());
      return bench.isCancelled()
          ? Optional.empty()
          : Optional.of(new Solved(method, cells, result));
    } catch (BadInputException e) {
      bench.say("%-5s %5d cells  left out: %s", method, cells, e.getMessage());
      return Optional.empty();
    }
  }

  /** Every α meets the same starts. */
  private void startAtRandom() {
    for (double alpha : ALPHAS) {
      List<Long> seeds =
          LongStream.range(0, experiments.starts()).mapToObj(i -> experiments.seed() + i).toList();
      List<RandomStart> done =
          bench.inParallel(seeds, experiments.threads(), seed -> startAtRandom(alpha, seed));
      starts.addAll(done);
      bench.say("alpha %s  %d random starts", Table.label(alpha), done.size());
    }
  }

  private Optional<RandomStart> startAtRandom(double alpha, long seed) {
    try (Problem problem =
        source(experiments.startCells()).with("alpha", alpha).load(bench.plugins().problems())) {
      Result result =
          subproblems
              .method(Method.SLIP)
              .start(Start.random())
              .seed(seed)
              .threads(1)
              .solve(problem);
      Slip ball = miqp.threads(1).gap(RandomStart.TOLERANCE);
      List<LocalCertificate> balls =
          IntStream.rangeClosed(1, RandomStart.RADII)
              .takeWhile(r -> !bench.isCancelled())
              .mapToObj(r -> ball.certify(problem, result.control(), r))
              .toList();
      return bench.isCancelled()
          ? Optional.empty()
          : Optional.of(new RandomStart(alpha, seed, result, balls));
    }
  }

  private Report report(boolean complete) {
    Report report =
        new Report(
            "The experiments of Leyffer and Manns",
            new Json()
                .with("cells", experiments.cells())
                .with("backend", experiments.backend())
                .with("timeLimit", experiments.timeLimit())
                .with("starts", experiments.starts())
                .with("startCells", experiments.startCells())
                .with("seed", experiments.seed())
                .with("threads", experiments.threads()));
    if (!complete) {
      report.alert("The experiments had not ended when this report was written; runs are missing.");
    }
    MeshSections.introduce(report);
    MeshSections.variants(report, variants);
    MeshSections.methods(report, methods, this::load);
    StartSection.add(report, starts, experiments.startCells());
    return report;
  }

  /** The chosen backend where it is of this kind, and otherwise the best that is. */
  private String backendAmong(List<? extends Backend> solvers) {
    return solvers.stream()
        .map(Backend::id)
        .filter(experiments.backend()::equals)
        .findFirst()
        .orElse("auto");
  }

  private Problem load(int cells) {
    return source(cells).load(bench.plugins().problems());
  }

  private static ProblemSource source(int cells) {
    return ProblemSource.of("convolution").with("cells", cells);
  }
}
