package org.slipsolver.cli;

import java.nio.file.Path;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Evaluation;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;
import org.slipsolver.core.input.ControlFile;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.solve.EvaluationSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    sortOptions = false,
    description =
        "Computes the objective of a given control, and checks its rules and constraints.")
final class EvaluateCommand extends Subcommand {
  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--control",
      required = true,
      paramLabel = "FILE",
      description = "A control.csv, schedule.csv or result.json, or bare values, a cell a line.")
  Path control = Path.of("");

  @Override
  int run(Main main) {
    return Abandonable.call(main, () -> report(main));
  }

  private int report(Main main) {
    Plugins plugins = main.plugins();
    try (Problem problem = problemOptions.load(main, plugins)) {
      ControlFile file = ControlFile.open(control, problem);
      Evaluation evaluation = Slip.solver(plugins).evaluate(problem, file.control(), file.reals());
      main.warn(evaluation.warnings());
      EvaluationSummary summary = new EvaluationSummary(problem, evaluation);
      main.out.println(main.json ? Json.text(summary.json()) : summary.text());
      return 0;
    }
  }
}
