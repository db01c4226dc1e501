package org.slipsolver.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slipsolver.api.Problem;
import org.slipsolver.bench.Bench;
import org.slipsolver.bench.backends.BackendBench;
import org.slipsolver.bench.backends.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "backends",
    sortOptions = false,
    description = "Compares backends on the subproblems of a real run, and on whole solves.",
    footer = "%nThe exit status is 1 if backends disagree or one fails.")
final class BenchBackendsCommand extends ReportCommand {
  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = {"--backends", "--backend"},
      split = ",",
      paramLabel = "ID",
      description = "The backends to compare (default: all that take the problem).")
  List<String> backends = new ArrayList<>();

  @Option(
      names = "--subproblems",
      paramLabel = "K",
      description = "How many subproblems of the run to draw (default: 20).")
  int subproblems = 20;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit for a subproblem (default: 5).")
  double timeLimit = 5;

  @Option(
      names = "--solve-time-limit",
      paramLabel = "SECONDS",
      description = "The limit for a whole solve; 0 leaves those out (default: 30).")
  double solveTimeLimit = 30;

  @Option(
      names = "--record-time-limit",
      paramLabel = "SECONDS",
      description = "The limit for the run that is recorded (default: 120).")
  double recordTimeLimit = 120;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Untimed solving on each backend beforehand (default: 2).")
  double warmUp = 2;

  @Option(
      names = "--repeat",
      paramLabel = "K",
      description = "Take the fastest of K solves, if they last under half a second (default: 3).")
  int repeat = 3;

  @Option(
      names = "--export",
      split = ",",
      paramLabel = "FORMAT",
      description = "Also write the subproblems as json, lp or mps.")
  Set<Export> exports = new LinkedHashSet<>();

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed that draws the subproblems (default: 0).")
  long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads of each backend (default: 1).")
  int threads = 1;

  @Override
  int run(Main main) {
    BenchCommand.requireAtLeast(1, "--subproblems", subproblems);
    BenchCommand.requireAtLeast(1, "--repeat", repeat);
    BenchCommand.requireAtLeast(0, "--time-limit", timeLimit);
    BenchCommand.requireAtLeast(0, "--solve-time-limit", solveTimeLimit);
    BenchCommand.requireAtLeast(0, "--record-time-limit", recordTimeLimit);
    BenchCommand.requireAtLeast(0, "--warm-up", warmUp);
    BackendBench.Comparison plan =
        new BackendBench.Comparison(
            backends,
            subproblems,
            timeLimit,
            solveTimeLimit,
            recordTimeLimit,
            warmUp,
            repeat,
            seed,
            threads,
            exports);
    Bench bench = BenchCommand.bench(main);
    try (Problem problem = problemOptions.load(main, bench.plugins())) {
      BackendBench comparison = new BackendBench(plan, bench, problem);
      return write(main, BackendBench.FILES, comparison::run).alerts().isEmpty() ? 0 : 1;
    }
  }
}
