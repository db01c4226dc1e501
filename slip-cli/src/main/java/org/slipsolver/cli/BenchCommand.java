package org.slipsolver.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.bench.Bench;
import org.slipsolver.report.page.Report;
import picocli.CommandLine.Command;

@Command(
    name = "bench",
    description = "Runs experiments, compares methods and backends, and sweeps over settings.",
    subcommands = {
      BenchSuiteCommand.class,
      BenchPaperCommand.class,
      BenchBackendsCommand.class,
      BenchSweepCommand.class,
      BenchMergeCommand.class
    })
final class BenchCommand {

  static Bench bench(Main main) {
    return new Bench(main.plugins(), main.cancelled::get, main.err::println);
  }

  /** Alerts come last, where they are seen. */
  static void print(Main main, Report report, Path folder) {
    main.out.println(
        main.json ? report.json() : report.summary() + "\nSee " + folder.resolve(Report.PAGE));
    report.alerts().forEach(main::complain);
  }

  static int threads(@Nullable Integer given) {
    return Limits.none()
        .withThreads(
            Objects.requireNonNullElse(
                given, Math.min(1024, Runtime.getRuntime().availableProcessors())))
        .threads();
  }

  static void requireAtLeast(int least, String option, Number value) {
    if (!(value.doubleValue() >= least) || Double.isInfinite(value.doubleValue())) {
      throw new BadInputException(
          option + " must be finite and " + least + " or more, but is " + value);
    }
  }
}
