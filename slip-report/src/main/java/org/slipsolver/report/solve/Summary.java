package org.slipsolver.report.solve;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.LocalCertificate;
import org.slipsolver.core.Result;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Table;

/**
 * What a solve found, as JSON and as text.
 *
 * @param fixed the problem to which the result's numbers refer: as finally refined, and at its
 *     reals
 */
public record Summary(
    Problem problem,
    Result result,
    Problem fixed,
    double seconds,
    Optional<List<LocalCertificate>> certificates) {
  private static final int STRETCHES_SHOWN = 12;

  public Summary(Problem problem, Result result) {
    this(problem, result, result.fixedProblem(problem), result.seconds(), Optional.empty());
  }

  /** With a time that includes more than the solve, such as reading the problem. */
  public Summary taking(double allSeconds) {
    return new Summary(problem, result, fixed, allSeconds, certificates);
  }

  /** With the tests of local optimality. */
  public Summary with(List<LocalCertificate> tests) {
    return new Summary(problem, result, fixed, seconds, Optional.of(tests));
  }

  public static String status(Result result) {
    return result.isViolated() ? "violated" : result.isOptimal() ? "optimal" : "feasible";
  }

  /** What the user must know if the result breaks a constraint. */
  public Optional<String> complaint() {
    return breach().map(breach -> "in the least violating control that was found, " + breach);
  }

  /** Such as {@code 0.25%}. */
  Optional<String> gap() {
    return result.gap().stream().mapToObj(gap -> Table.percent(100 * gap)).findFirst();
  }

  /** Such as {@code integrator rk4, substeps 2}. */
  Optional<String> discretisation() {
    return fixed.objective().discretisation().entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .reduce((some, more) -> some + ", " + more);
  }

  String finder() {
    String stage = result.stage();
    if (stage.equals("start")) {
      return "the start, on which nothing improved";
    }
    return (stage.equals(result.settings().get("method")) ? "the method '" : "the stage '")
        + stage
        + "'";
  }

  public Json json() {
    Reals reals = result.reals();
    Json json =
        new Json()
            .with("status", status(result))
            .with("reason", Json.word(result.stopReason()))
            .with("doubt", result.doubt())
            .with("objective", result.objective())
            .with("fit", result.fit())
            .with("tv", result.tv())
            .with("switchingCost", result.switchingCost())
            .with("alpha", problem.alpha())
            .with("cells", problem.space().cells())
            .with("zone", problem.clock().flatMap(Clock::zone).map(ZoneId::getId))
            .with("lowerBound", result.lowerBound())
            .with("gap", result.gap())
            .with("violation", result.violation())
            .with("breach", result.breach())
            .with("relaxedFit", result.relaxedFit())
            .with("stationarity", result.stationarity())
            .with("iterations", result.iterations())
            .with("stage", result.stage())
            .with("backend", result.backend())
            .with("discretisation", fixed.objective().discretisation())
            .with("seconds", seconds)
            .with("sources", new DataSources(problem).json())
            .with("warnings", result.warnings())
            .with("variables", reals.variables())
            .withControl("control", fixed.space(), result.control())
            .with("continuous", reals.continuous());
    reals.nodes().ifPresent(nodes -> json.with("nodes", nodes));
    certificates.ifPresent(
        all -> json.with("localOptimality", all.stream().map(Summary::json).toList()));
    return json;
  }

  private static Json json(LocalCertificate certificate) {
    return new Json()
        .with("radius", certificate.radius())
        .with("verdict", verdict(certificate))
        .with("bestObjective", certificate.bestObjective())
        .with("lowerBound", certificate.lowerBound());
  }

  public String text() {
    Lines lines = new Lines();
    result.doubt().ifPresent(doubt -> lines.add("caution", "%s", doubt));
    lines.add(
        "problem",
        "%s, %d cells, alpha %s",
        problem.name(),
        problem.space().cells(),
        problem.alpha());
    lines.addInputs(problem);
    lines.add("status", "%s: %s", status(result), result.stopReason().description());
    lines.addObjective(result.objective(), result.fit(), result.tv(), result.switchingCost());
    result
        .lowerBound()
        .ifPresent(
            bound ->
                lines.add(
                    "lower bound",
                    "%.6e%s",
                    bound,
                    gap().map(gap -> ", a gap of " + gap).orElse("")));
    lines.addViolation(result.violation(), breach());
    result
        .reals()
        .variables()
        .forEach((name, value) -> lines.add("variable", "%s = %s", name, Table.label(value, 7)));
    result.relaxedFit().ifPresent(fit -> lines.add("relaxed fit", "%.6e", fit));
    result.stationarity().ifPresent(value -> lines.add("stationarity", "%.3e", value));
    discretisation().ifPresent(steps -> lines.add("computed with", "%s", steps));
    lines.add("found by", "%s", finder());
    lines.add(
        "work",
        "%d iterations, backend %s, %.2f s",
        result.iterations(),
        result.backend(),
        result.seconds());
    for (LocalCertificate certificate : certificates.orElse(List.of())) {
      lines.add(
          "radius " + Table.label(certificate.radius()),
          "%s, best nearby %.6e",
          verdict(certificate),
          certificate.bestObjective());
    }
    return lines.text()
        + schedule().stream()
            .flatMap(schedule -> schedule.tables(STRETCHES_SHOWN, Lanes::drawn).stream())
            .map(table -> "\n\n" + table.text().stripTrailing())
            .collect(Collectors.joining());
  }

  Optional<Schedule> schedule() {
    return Schedule.of(fixed, result.control(), result.reals());
  }

  private Optional<String> breach() {
    return result
        .breach()
        .map(words -> new TimeText(problem.clock()).dated(words, result.breachTime()));
  }

  private static String verdict(LocalCertificate certificate) {
    return certificate.isOptimal() ? "optimal" : certificate.isImprovable() ? "improvable" : "open";
  }
}
