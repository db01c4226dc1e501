package org.slipsolver.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.page.Report;
import picocli.CommandLine.Option;

/** A benchmark that writes its report to a folder of its own. */
abstract class ReportCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder of the report (default: ${COMMAND-NAME}-results).")
  @Nullable Path out;

  /** Runs the benchmark, which writes these files, and prints its report. */
  final Report write(Main main, List<String> files, Function<Folder, Report> benchmark) {
    try (Folder folder = Folder.claim(out != null ? out : newFolder(), files)) {
      Report report = benchmark.apply(folder);
      BenchCommand.print(main, report, folder.path());
      return report;
    }
  }

  /** The first of NAME-results, NAME-results-2, … that does not exist. */
  private Path newFolder() {
    Path path = Path.of(spec().name() + "-results");
    for (int k = 2; Files.exists(path); k++) {
      path = Path.of(spec().name() + "-results-" + k);
    }
    return path;
  }
}
