package org.slipsolver.bench.sweep;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.bench.ProblemFiles;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.input.ControlFile;
import org.slipsolver.core.input.PluginException;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Chart;
import org.slipsolver.report.page.Chart.Line;
import org.slipsolver.report.page.Chart.Scale;
import org.slipsolver.report.page.ControlFigures;
import org.slipsolver.report.page.Figure;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/** The report of a sweep: for each problem, the trade-off over α, spreads, times and controls. */
final class SweepReport {
  private static final int MOST_CONTROLS = 12;
  private static final int MOST_ROWS = 500;

  private final Report report;
  private final SweepFolder out;
  private final Function<PlannedRun, Problem> loader;

  private SweepReport(Report report, SweepFolder out, Function<PlannedRun, Problem> loader) {
    this.report = report;
    this.out = out;
    this.loader = loader;
  }

  static Report save(
      SweepFolder.Plan plan, SweepFolder out, ProblemFiles problems, Plugins plugins) {
    List<EndedRun> runs = out.ended(plan.runs());
    Report report = new Report("Sweep " + plan.file().getFileName(), settings(plan, runs));
    report.data("runs", runs.stream().map(EndedRun::row).toList());
    if (runs.size() < plan.runs().size()) {
      report.alert(
          (plan.runs().size() - runs.size()) + " of " + plan.runs().size() + " runs are missing.");
    }
    SweepReport sections = new SweepReport(report, out, planned -> planned.load(problems, plugins));
    grouped(runs.stream().filter(EndedRun::hasResult).toList(), run -> run.planned().variant())
        .forEach(sections::problem);
    sections.troubles(runs);
    report.save(out.folder);
    return report;
  }

  private static Json settings(SweepFolder.Plan plan, List<EndedRun> runs) {
    Multimap<String, String> values = LinkedHashMultimap.create();
    plan.runs().forEach(planned -> planned.flags().forEach(values::put));
    Json settings = new Json().with("runs", plan.runs().size());
    values.asMap().forEach((flag, all) -> settings.with(flag, String.join(", ", all)));
    return settings.with(
        "ranOn",
        runs.stream()
            .filter(EndedRun::hasResult)
            .map(run -> run.json().path("machine"))
            .map(
                machine ->
                    Stream.of("processor", "system", "java", "slipVersion")
                        .map(field -> machine.path(field).asText("?"))
                        .collect(Collectors.joining(", ")))
            .distinct()
            .collect(Collectors.joining("; ")));
  }

  private void problem(String name, List<EndedRun> runs) {
    Map<String, List<EndedRun>> byMesh = grouped(runs, EndedRun::cells);
    List<Chart> charts = new ArrayList<>();
    grouped(withinTolerance(runs), EndedRun::cells)
        .forEach((cells, onMesh) -> charts.add(tradeOff(cells, onMesh)));
    List<EndedRun> finest =
        Collections.max(
            byMesh.values(), Comparator.comparingDouble(onMesh -> onMesh.get(0).number("cells")));
    if (grouped(runs, run -> run.planned().flag("seed")).size() > 1
        && !withinTolerance(finest).isEmpty()) {
      charts.add(spread(withinTolerance(finest)));
    }
    charts.add(times(runs));
    List<Json> rows =
        grouped(runs, run -> List.of(run.cells(), run.alpha(), run.planned().solver()))
            .values()
            .stream()
            .limit(MOST_ROWS)
            .map(SweepReport::row)
            .toList();
    report
        .heading(name)
        .figures(charts)
        .mainTable(
            new Table(
                    name
                        + ": the best run over the seeds"
                        + (rows.size() == MOST_ROWS
                            ? " (the first rows; all are in runs.csv)"
                            : ""),
                    rows)
                .column("cells", "cells")
                .column("alpha", "alpha")
                .column("solver", "method")
                .column("status", "status")
                .column("reason", "ended")
                .column("objective", "objective", 6)
                .column("fit", "fit", 4)
                .column("tv", "total variation", 4)
                .column("runs", "runs")
                .column("median", "median seconds"));
    controls(bestForEachAlpha(finest));
  }

  private static Json row(List<EndedRun> seeds) {
    EndedRun best = best(seeds);
    return best.row()
        .with("cells", best.cells())
        .with("alpha", Table.label(best.alpha()))
        .with("solver", best.planned().solver())
        .with("runs", seeds.size())
        .with("median", Chart.median(seconds(seeds)));
  }

  private static Chart tradeOff(String cells, List<EndedRun> runs) {
    Chart chart =
        new Chart("Fit against switching over α, " + cells + " cells")
            .x("total variation", Scale.AUTOMATIC)
            .y("fit", Scale.AUTOMATIC);
    Set<List<String>> labelled = new HashSet<>();
    bySolver(runs)
        .forEach(
            (solver, own) -> {
              List<EndedRun> front = bestForEachAlpha(own);
              chart
                  .line(
                      solver, Line.MARKED, front, run -> run.number("tv"), run -> run.number("fit"))
                  .labelled(labels(front, labelled));
            });
    return chart;
  }

  /** Runs at one point share a label, which is left out if another line has it there already. */
  private static List<String> labels(List<EndedRun> front, Set<List<String>> labelled) {
    Function<EndedRun, String> point =
        run -> Table.label(run.number("tv"), 2) + " " + Table.label(run.number("fit"), 2);
    Map<String, List<EndedRun>> together = grouped(front, point);
    List<String> labels = new ArrayList<>();
    for (EndedRun run : front) {
      List<EndedRun> there = together.getOrDefault(point.apply(run), List.of(run));
      String label =
          "α = "
              + Table.label(there.get(0).alpha())
              + (there.size() > 1 ? " to " + Table.label(there.get(there.size() - 1).alpha()) : "");
      labels.add(labelled.add(List.of(point.apply(run), label)) ? label : "");
    }
    return labels;
  }

  private static List<EndedRun> withinTolerance(List<EndedRun> runs) {
    return runs.stream().filter(run -> !run.isViolated()).toList();
  }

  /** Relative to the best run of each α, as the objectives themselves span decades. */
  private static Chart spread(List<EndedRun> runs) {
    Chart chart =
        new Chart("Objective over the seeds, " + runs.get(0).cells() + " cells")
            .x("α", Scale.LINEAR)
            .y("% above the best run", Scale.LINEAR);
    Map<Double, EndedRun> best = Maps.uniqueIndex(bestForEachAlpha(runs), EndedRun::alpha);
    ToDoubleFunction<EndedRun> percentAbove =
        run -> {
          double least = Objects.requireNonNull(best.get(run.alpha())).number("objective");
          return 100 * (run.number("objective") - least) / Math.abs(least);
        };
    Map<String, List<EndedRun>> byAlpha =
        grouped(
            runs.stream().sorted(Comparator.comparingDouble(EndedRun::alpha)).toList(),
            run -> Table.label(run.alpha()));
    return boxes(chart, runs, byAlpha, percentAbove);
  }

  private static Chart times(List<EndedRun> runs) {
    Chart chart =
        new Chart("Time of a run, on one thread of a new JVM")
            .x("cells", Scale.LINEAR)
            .y("seconds", Scale.AUTOMATIC);
    return boxes(chart, runs, grouped(runs, EndedRun::cells), run -> run.number("seconds"));
  }

  /** Adds a box for each solver in each group of the runs. */
  private static Chart boxes(
      Chart chart,
      List<EndedRun> runs,
      Map<String, List<EndedRun>> groups,
      ToDoubleFunction<EndedRun> value) {
    for (String solver : bySolver(runs).keySet()) {
      Function<List<EndedRun>, DoubleStream> own =
          group -> bySolver(group).getOrDefault(solver, List.of()).stream().mapToDouble(value);
      chart.boxes(
          solver,
          Maps.transformValues(
              groups, group -> own.apply(group).filter(Double::isFinite).toArray()));
    }
    return chart;
  }

  private void controls(List<EndedRun> best) {
    try (Problem problem = loader.apply(best.get(0).planned())) {
      List<Figure> figures = new ArrayList<>();
      int shown = Math.min(MOST_CONTROLS, best.size());
      for (int k = 0; k < shown; k++) {
        EndedRun run = best.get(k * (best.size() - 1) / Math.max(1, shown - 1));
        ControlFile file = ControlFile.open(out.folder.path().resolve(run.controlFile()), problem);
        String suffix =
            ", α = "
                + Table.label(run.alpha())
                + ", "
                + run.cells()
                + " cells, "
                + run.planned().solver()
                + (run.isViolated() ? ", violated" : "");
        figures.addAll(
            new ControlFigures(problem.at(file.reals()), file.control(), file.reals(), suffix)
                .control());
      }
      report.figures(figures);
    } catch (BadInputException | SolveException | PluginException e) {
      report.paragraph("The controls are not drawn: " + e.getMessage());
    }
  }

  private void troubles(List<EndedRun> runs) {
    long failed = runs.stream().filter(run -> !run.hasResult()).count();
    if (failed > 0) {
      report.alert(
          failed + " of " + runs.size() + " runs gave no result; --retry-failed runs them again.");
    }
    long violated = runs.stream().filter(EndedRun::isViolated).count();
    if (violated > 0) {
      report.alert(
          violated
              + " of "
              + runs.size()
              + " runs found no control that keeps the constraints; the charts of objectives leave them out.");
    }
    List<Json> rows =
        runs.stream()
            .filter(run -> !run.text("message").isEmpty())
            .limit(MOST_ROWS)
            .map(run -> run.row().with("run", run.planned().describe()))
            .toList();
    if (!rows.isEmpty()) {
      report
          .heading("Failures and warnings")
          .mainTable(
              new Table("Runs with a message", rows)
                  .column("run", "run")
                  .column("status", "status")
                  .column("message", "message"));
    }
  }

  private static List<EndedRun> bestForEachAlpha(List<EndedRun> runs) {
    return grouped(runs, EndedRun::alpha).values().stream()
        .map(SweepReport::best)
        .sorted(Comparator.comparingDouble(EndedRun::alpha))
        .toList();
  }

  private static EndedRun best(List<EndedRun> runs) {
    return Collections.min(runs, Comparator.comparing(EndedRun::merit));
  }

  private static double[] seconds(List<EndedRun> runs) {
    return runs.stream().mapToDouble(run -> run.number("seconds")).toArray();
  }

  private static Map<String, List<EndedRun>> bySolver(List<EndedRun> runs) {
    return grouped(runs, run -> run.planned().solver());
  }

  private static <K> Map<K, List<EndedRun>> grouped(
      List<EndedRun> runs, Function<EndedRun, K> key) {
    return runs.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
