package org.slipsolver.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipsolver.bench.paper.PaperBench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "paper",
    sortOptions = false,
    description = "Runs the experiments of section 5 of Leyffer and Manns's paper.")
final class BenchPaperCommand extends ReportCommand {

  @Option(
      names = "--backend",
      paramLabel = "ID",
      description =
          "The backend for subproblems and, if it solves them, MIQPs. The paper used scip.")
  String backend = "auto";

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit of each MIQP solve (default: 20; the paper: 18000).")
  double timeLimit = 20;

  @Option(
      names = "--cells",
      split = ",",
      paramLabel = "N",
      description = "The meshes of the first two experiments (default: 32,64,...,2048).")
  List<Integer> cells = List.of(32, 64, 128, 256, 512, 1024, 2048);

  @Option(
      names = "--starts",
      paramLabel = "K",
      description = "The random starts for each alpha (default: 25).")
  int starts = 25;

  @Option(
      names = "--start-cells",
      paramLabel = "N",
      description = "The mesh of the random starts (default: 512).")
  int startCells = 512;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed of the first random start (default: 0).")
  long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads to use (default: one for each processor).")
  @Nullable Integer threads;

  @Override
  int run(Main main) {
    BenchCommand.requireAtLeast(0, "--starts", starts);
    PaperBench bench =
        new PaperBench(
            new PaperBench.Experiments(
                cells.stream().sorted().distinct().toList(),
                backend,
                timeLimit,
                starts,
                startCells,
                seed,
                BenchCommand.threads(threads)),
            BenchCommand.bench(main));
    write(main, PaperBench.FILES, bench::run);
    return 0;
  }
}
