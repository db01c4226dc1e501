package org.slipsolver.cli;

import java.util.Comparator;
import org.slipsolver.api.Problem;
import org.slipsolver.core.GradientCheck;
import org.slipsolver.report.format.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check-gradient",
    sortOptions = false,
    description =
        "Compares the gradients of the fit and of each constraint with finite differences;"
            + " exits with 1 if they disagree.")
final class CheckGradientCommand extends Subcommand {
  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed of the point and the directions (default: 0).")
  long seed;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The largest relative error that passes (default: 1e-5).")
  double tolerance = 1e-5;

  @Override
  int run(Main main) {
    return Abandonable.call(main, () -> report(main));
  }

  private int report(Main main) {
    try (Problem problem = problemOptions.load(main, main.plugins())) {
      GradientCheck check = GradientCheck.of(problem, seed);
      boolean passed = check.relativeError() <= tolerance;
      if (main.json) {
        main.out.println(
            Json.text(
                new Json()
                    .with("passed", passed)
                    .with("relativeError", check.relativeError())
                    .with(
                        "probes",
                        check.probes().stream()
                            .map(
                                probe ->
                                    new Json()
                                        .with("name", probe.name())
                                        .with("gradient", probe.gradient())
                                        .with("finiteDifference", probe.finiteDifference())
                                        .with("relativeError", probe.relativeError()))
                            .toList())));
      } else {
        print(main, check, passed);
      }
      return passed ? 0 : 1;
    }
  }

  private static void print(Main main, GradientCheck check, boolean passed) {
    int width =
        check.probes().stream().mapToInt(probe -> probe.name().length()).reduce(16, Math::max);
    String name = "%-" + width + "s ";
    main.print(name + "%16s %18s %15s", "probe", "gradient", "finite difference", "relative error");
    for (var probe : check.probes()) {
      main.print(
          name + "%16.8e %18.8e %15.1e",
          probe.name(),
          probe.gradient(),
          probe.finiteDifference(),
          probe.relativeError());
    }
    if (passed) {
      main.print("The gradient agrees with finite differences.");
    } else {
      main.print(
          "The gradient DISAGREES with finite differences%s.",
          check.probes().stream()
              .max(Comparator.comparingDouble(GradientCheck.Probe::relativeError))
              .map(worst -> ", most in " + worst.name())
              .orElse(""));
    }
  }
}
