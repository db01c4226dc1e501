package org.slipsolver.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipsolver.bench.sweep.Shard;
import org.slipsolver.bench.sweep.Sweep;
import org.slipsolver.report.format.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    sortOptions = false,
    description = "Solves each combination in a plan. Run it again to resume.",
    footer = "%nThe exit status is 1 if a run failed or is missing.")
final class BenchSweepCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLAN", description = "A .toml file; see docs/sweeps.md.")
  Path plan = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder of the runs (default: the plan's name and '-results').")
  @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Do only every N-th run, from the I-th on; 'slip bench merge' then writes the report.")
  String shard = "1/1";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The runs at a time (default: one for each processor).")
  @Nullable Integer threads;

  @Option(names = "--retry-failed", description = "Also do again the runs that gave no result.")
  boolean retryFailed;

  @Mixin SimulatorOption simulator = new SimulatorOption();

  @Override
  int run(Main main) {
    Shard part = Shard.parse(shard);
    int parallel = BenchCommand.threads(threads);
    Path folder =
        out != null
            ? out
            : Path.of(
                String.valueOf(plan.getFileName()).replaceFirst("(?i)\\.toml$", "") + "-results");
    Sweep sweep = new Sweep(plan, part, folder, simulator.command, BenchCommand.bench(main));
    Sweep.Tally tally =
        sweep.run(SweepWorker.command(main.allPluginPaths()), parallel, retryFailed);
    if (part.count() == 1) {
      BenchCommand.print(main, sweep.report(), folder);
    } else if (main.json) {
      main.out.println(
          Json.text(
              new Json()
                  .with("shard", part.toString())
                  .with("runs", tally.runs())
                  .with("ended", tally.ended())
                  .with("failed", tally.failed())));
    } else {
      main.print(
          "shard %s: %d of %d runs ended, %d without a result, in %s",
          part, tally.ended(), tally.runs(), tally.failed(), folder);
    }
    return tally.failed() == 0 && tally.ended() == tally.runs() ? 0 : 1;
  }
}
