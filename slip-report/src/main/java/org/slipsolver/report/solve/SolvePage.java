package org.slipsolver.report.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Trace;
import org.slipsolver.core.Result;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Chart;
import org.slipsolver.report.page.ControlFigures;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/**
 * The page of one solve: what to do, what that brings about, what it costs, and how it was found.
 */
final class SolvePage {
  private static final int MOST_STRETCHES = 1000;

  private final Summary summary;
  private final Result result;
  private final Problem fixed;
  private final StateTraces traces;

  SolvePage(Summary summary, StateTraces traces) {
    this.summary = summary;
    fixed = summary.fixed();
    this.traces = traces;
    result = summary.result();
  }

  /** Takes the settings that repeat the run. */
  String html(Json settings) {
    Report report = new Report(fixed.name(), settings);
    summary.complaint().ifPresent(complaint -> report.alert("Violated: " + complaint + "."));
    result.warnings().forEach(report::alert);
    traces
        .failure()
        .ifPresent(
            cause ->
                report.alert(
                    "The state is not shown, as the objective failed to give it: " + cause));
    report.paragraph(headline());
    schedule(report);
    report
        .heading(hasInputs() ? "Control, states and inputs" : "Control and state")
        .figures(
            new ControlFigures(fixed, result.control(), result.reals(), "")
                .together(traces.state(), traces.signals()))
        .heading("Objective")
        .tables(List.of(parts(), quality()));
    if (!fixed.sources().isEmpty()) {
      report.heading("Data").table(new DataSources(fixed).table());
    }
    List<Chart> progress = new Progress(result, summary.problem().space().cells()).charts();
    return (progress.isEmpty() ? report : report.heading("Progress").figures(progress)).page();
  }

  private String headline() {
    return (result.isViolated()
            ? "Violated: "
            : result.isOptimal() ? "Optimal: " : "Feasible, not proven optimal: ")
        + result.stopReason().description()
        + ". The objective is "
        + Table.label(result.objective(), 7)
        + summary
            .gap()
            .filter(gap -> !result.isOptimal())
            .map(gap -> ", with a gap of " + gap + " to the lower bound")
            .orElse("")
        + ".";
  }

  private boolean hasInputs() {
    return traces.signals().stream().anyMatch(trace -> trace.role() != Trace.Role.RESULT);
  }

  private void schedule(Report report) {
    List<Table> tables = new ArrayList<>();
    Optional<Schedule> schedule = summary.schedule();
    schedule.ifPresent(rows -> tables.addAll(rows.tables(MOST_STRETCHES, Lanes::listed)));
    if (!result.reals().variables().isEmpty()) {
      tables.add(named("Variables", result.reals().variables()));
    }
    if (!tables.isEmpty()) {
      report.heading(schedule.isPresent() ? "Schedule" : "Variables").tables(tables);
    }
  }

  private Table parts() {
    double levelCosts = fixed.space().totalLevelCost(result.control());
    Map<String, Object> parts = new LinkedHashMap<>(traces.parts());
    if (parts.isEmpty()) {
      parts.put("fit", result.fit() - levelCosts);
    }
    if (fixed.space().hasLevelCosts()) {
      parts.put("cost of the levels", levelCosts);
    }
    parts.put(
        (fixed.space().isChain() ? "switching" : "edges")
            + ": α = "
            + Table.label(fixed.alpha(), 6)
            + " times a total variation of "
            + Table.label(result.tv(), 6),
        fixed.alpha() * result.tv());
    if (fixed.space().hasDevices()) {
      parts.put("start and stop costs", result.switchingCost());
    }
    parts.put("objective, their sum", result.objective());
    return named("The parts of the objective", parts);
  }

  private Table quality() {
    Map<String, String> facts = new LinkedHashMap<>();
    result.lowerBound().ifPresent(bound -> facts.put("lower bound", Table.label(bound, 7)));
    summary.gap().ifPresent(gap -> facts.put("gap", gap));
    result.violation().ifPresent(amount -> facts.put("violation", Table.label(amount, 3)));
    result.relaxedFit().ifPresent(fit -> facts.put("relaxed fit", Table.label(fit, 7)));
    result.stationarity().ifPresent(value -> facts.put("stationarity", Table.label(value, 3)));
    summary.discretisation().ifPresent(steps -> facts.put("computed with", steps));
    facts.put("found by", summary.finder());
    facts.put("iterations", Integer.toString(result.iterations()));
    facts.put("backend", result.backend());
    facts.put("seconds", Table.label(summary.seconds(), 3));
    return named("What is known of it", facts);
  }

  private static Table named(String caption, Map<String, ?> values) {
    List<Json> rows = new ArrayList<>();
    values.forEach((name, value) -> rows.add(new Json().with("name", name).with("value", value)));
    return new Table(caption, rows).column("name", "").column("value", "", 7);
  }
}
