package org.slipsolver.bench.paper;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Chart;
import org.slipsolver.report.page.Chart.Scale;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/** The table and the box plots of the third experiment: random starts for each α. */
final class StartSection {

  private StartSection() {}

  static void add(Report report, List<RandomStart> starts, int cells) {
    report.data("starts", starts.stream().map(RandomStart::row).toList());
    if (starts.isEmpty()) {
      return;
    }
    Map<String, List<RandomStart>> byAlpha =
        starts.stream()
            .collect(
                Collectors.groupingBy(
                    start -> Table.label(start.alpha()), LinkedHashMap::new, Collectors.toList()));
    Chart gaps = chart("r-optimality gaps, raised to at least 1e-4", "relative gap");
    Table table =
        new Table(
                "Random starts: medians, and how many results are r-optimal to 1e-4",
                byAlpha.values().stream().map(StartSection::row).toList())
            .column("alpha", "alpha")
            .column("starts", "starts")
            .column("objective", "objective", 4)
            .column("stationarity", "stationarity")
            .column("constant", "no switch");
    IntStream.rangeClosed(1, RandomStart.RADII)
        .forEach(
            r -> {
              table.column("optimal" + r, "r = " + r);
              gaps.boxes(
                  "r = " + r,
                  samples(byAlpha, start -> Math.max(start.gap(r), RandomStart.TOLERANCE)));
            });
    report
        .heading("Random starts at " + cells + " cells")
        .paragraph(
            "The gap for r is (J − J*) / J*, where J* is the best objective within r cells of the"
                + " result, found by an MIQP solve to a gap of 1e-4. In the paper, stationarity and the"
                + " gaps grow as α falls, and all results for α of 0.01 and more are r-optimal. Boxes"
                + " span the quartiles, and whiskers the range. A control without a switch has"
                + " stationarity 0, and is left out of that plot.")
        .mainTable(table.column("open", "searches left open"))
        .figures(
            List.of(
                chart("Stationarity", "norm of ∇F at the switches")
                    .boxes("stationarity", samples(byAlpha, StartSection::stationarity)),
                chart("Objective", "J")
                    .boxes("objective", samples(byAlpha, start -> start.result().objective())),
                gaps));
  }

  private static Json row(List<RandomStart> starts) {
    Json row =
        new Json()
            .with("alpha", Table.label(starts.get(0).alpha()))
            .with("starts", starts.size())
            .with("objective", median(starts, start -> start.result().objective()))
            .with("stationarity", median(starts, StartSection::stationarity))
            .with("constant", starts.stream().filter(start -> start.result().tv() == 0).count());
    long open = 0;
    for (int r : IntStream.rangeClosed(1, RandomStart.RADII).toArray()) {
      open += starts.stream().filter(start -> !start.isSettled(r)).count();
      row.with(
          "optimal" + r,
          starts.stream()
              .filter(start -> start.isSettled(r) && start.gap(r) <= RandomStart.TOLERANCE)
              .count());
    }
    return row.with("open", open);
  }

  private static double stationarity(RandomStart start) {
    return start.result().stationarity().orElse(Double.NaN);
  }

  private static double median(List<RandomStart> starts, ToDoubleFunction<RandomStart> value) {
    return Chart.median(starts.stream().mapToDouble(value).toArray());
  }

  /** The positive values, which a log axis can show. */
  private static Map<String, double[]> samples(
      Map<String, List<RandomStart>> byAlpha, ToDoubleFunction<RandomStart> value) {
    return Maps.transformValues(
        byAlpha, starts -> starts.stream().mapToDouble(value).filter(v -> v > 0).toArray());
  }

  private static Chart chart(String caption, String axis) {
    return new Chart(caption).x("α", Scale.LINEAR).y(axis, Scale.LOG);
  }
}
