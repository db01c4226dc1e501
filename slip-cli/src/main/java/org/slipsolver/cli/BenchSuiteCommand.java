package org.slipsolver.cli;

import static org.slipsolver.core.Option.BACKEND;
import static org.slipsolver.core.Option.METHOD;
import static org.slipsolver.core.Option.START;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.bench.Bench;
import org.slipsolver.bench.Pairing;
import org.slipsolver.bench.suite.Rivals;
import org.slipsolver.bench.suite.Suite;
import org.slipsolver.core.Method;
import org.slipsolver.core.Slip;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "suite",
    sortOptions = false,
    description = "Solves a folder of problems, and compares with their best known values.",
    footer =
        "%nA run has 60 s unless --time-limit is given. The exit status is 1 if a run gave no"
            + " result, or its lower bound lies above the best known value.")
final class BenchSuiteCommand extends ReportCommand {
  private static final double TIME_LIMIT = 60;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "Problem files and their best.json (default: SLIP's own, examples/suite).")
  @Nullable Path folder;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Only these problems or folders, such as plain or rules/pool-pump.")
  List<String> only = new ArrayList<>();

  @Option(
      names = {"--methods", "--method"},
      split = ",",
      paramLabel = "METHOD",
      description = "The methods to compare (default: auto).")
  List<Method> methods = List.of(Method.AUTO);

  @Option(
      names = {"--backends", "--backend"},
      split = ",",
      paramLabel = "ID",
      description = "The backends to compare (default: the best that takes the problem).")
  List<String> backends = List.of(Pairing.ANY_BACKEND);

  @Option(
      names = "--alone",
      split = ",",
      paramLabel = "ID",
      description =
          "The backends that also solve each linear plant alone, for comparison with the method auto; or none (default: all).")
  @Nullable List<String> alone;

  @Option(
      names = "--alone-time-limit",
      paramLabel = "SECONDS",
      description = "The time of each backend alone on each plant (default: 10).")
  double aloneSeconds = 10;

  @Mixin SimulatorOption simulator = new SimulatorOption();

  @Override
  boolean hasFlag(org.slipsolver.core.Option<?> option) {
    return !List.of(METHOD, BACKEND, START).contains(option);
  }

  @Override
  int run(Main main) {
    Bench bench = BenchCommand.bench(main);
    Slip solver = configure(givenFlags(), bench.solver().timeLimit(TIME_LIMIT));
    List<Pairing> pairings = Pairing.all(methods, backends, bench);
    BenchCommand.requireAtLeast(0, "--alone-time-limit", aloneSeconds);
    Rivals rivals = Rivals.of(alone == null ? List.of(Rivals.ALL) : alone, aloneSeconds, bench);
    if (alone != null && !rivals.solvers().isEmpty() && Pairing.firstDefault(pairings).isEmpty()) {
      throw new BadInputException("--alone compares with the method auto; add it to --methods");
    }
    Suite suite =
        new Suite(
            folder == null ? shipped() : folder, only, pairings, rivals, simulator.command, bench);
    Json settings =
        new Json().with("time-limit", TIME_LIMIT).with("alone-time-limit", aloneSeconds);
    givenFlags().forEach((option, text) -> settings.with(option.name(), text));
    Report report = write(main, Suite.FILES, results -> suite.run(solver, settings, results));
    return report.alerts().isEmpty() ? 0 : 1;
  }

  private static Path shipped() {
    return Optional.ofNullable(System.getProperty("slip.home"))
        .map(home -> Path.of(home, "examples", "suite"))
        .filter(Files::isDirectory)
        .orElseThrow(
            () ->
                new BadInputException(
                    "this installation has no examples/suite; give a folder of problem files"));
  }
}
