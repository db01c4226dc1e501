package org.slipsolver.cli;

import static org.slipsolver.core.Option.BACKEND;
import static org.slipsolver.core.Option.GAP;
import static org.slipsolver.core.Option.THREADS;
import static org.slipsolver.core.Option.TIME_LIMIT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Step;
import org.slipsolver.core.input.SubproblemFile;
import org.slipsolver.report.format.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "subproblem",
    sortOptions = false,
    description = "Solves trust-region subproblems from JSON files.")
final class SubproblemCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Subproblem files.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--alpha",
      split = ",",
      paramLabel = "A",
      description = "Weights of the total variation, in place of the file's.")
  List<Double> alphas = new ArrayList<>();

  @Option(
      names = "--radius",
      split = ",",
      paramLabel = "R",
      description = "Radii, in place of the file's.")
  List<Double> radii = new ArrayList<>();

  @Option(
      names = "--repeat",
      paramLabel = "K",
      description = "Report the fastest of K solves, each from scratch (default: 1).")
  int repeat = 1;

  @Override
  boolean hasFlag(org.slipsolver.core.Option<?> option) {
    return List.of(BACKEND, TIME_LIMIT, GAP, THREADS).contains(option);
  }

  @Override
  int run(Main main) {
    if (repeat < 1) {
      throw new BadInputException("--repeat must be 1 or more, but is " + repeat);
    }
    Slip slip = configure(givenFlags(), main.solver(main.plugins()));
    List<Path> sources = new ArrayList<>();
    List<Subproblem> subproblems = new ArrayList<>();
    for (Path file : files) {
      Subproblem read =
          Abandonable.call(main, () -> SubproblemFile.read(file, first(alphas), first(radii)));
      for (double alpha : alphas.isEmpty() ? List.of(read.alpha()) : alphas) {
        for (double radius : radii.isEmpty() ? List.of(read.radius()) : radii) {
          sources.add(file);
          subproblems.add(read.withAlpha(alpha).withRadius(radius));
        }
      }
    }
    // Repeats go in rounds over all subproblems, so that the JVM's warm-up falls on none alone.
    Step[] best = new Step[subproblems.size()];
    for (int round = 0; round < repeat; round++) {
      for (int i = 0; i < best.length && !main.cancelled.get(); i++) {
        Step step = slip.solve(subproblems.get(i));
        if (round == 0
            || (step.isOptimal() == best[i].isOptimal()
                ? step.seconds() < best[i].seconds()
                : step.isOptimal())) {
          best[i] = step;
        }
        if (round == repeat - 1 || main.cancelled.get()) {
          report(main, sources.get(i), subproblems.get(i), best[i]);
        }
      }
    }
    return 0;
  }

  private static void report(Main main, Path file, Subproblem subproblem, Step step) {
    String status = step.isOptimal() ? "optimal" : "feasible";
    if (main.json) {
      main.out.println(
          Json.text(
              new Json()
                  .with("file", file.toString())
                  .with("alpha", subproblem.alpha())
                  .with("radius", subproblem.radius())
                  .with("status", status)
                  .with("value", step.value())
                  .with("bound", step.bound())
                  .with("backend", step.backend())
                  .with("seconds", step.seconds())
                  .withControl("control", subproblem.space(), step.control())));
    } else {
      main.print(
          "%s  alpha %s  radius %s  %s  value %.9e  bound %.9e  %s  %.3f ms",
          file,
          subproblem.alpha(),
          subproblem.radius(),
          status,
          step.value(),
          step.bound(),
          step.backend(),
          1e3 * step.seconds());
    }
  }

  private static OptionalDouble first(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).findFirst();
  }
}
