package org.slipsolver.bench.backends;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.slipsolver.bench.backends.Attempt.Status;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Chart;
import org.slipsolver.report.page.Chart.Line;
import org.slipsolver.report.page.Chart.Scale;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/** What the replays say of each backend, which is given by its id and its description. */
record Standings(Map<String, String> backends, List<Contest> contests, double timeLimit) {
  /** Keeps solves too short to time well from ruling a geometric mean. */
  private static final double SHIFT_SECONDS = 1e-3;

  /** exp(mean of ln(t + shift)) − shift. */
  double shiftedMean(String backend) {
    DoubleStream logs =
        Arrays.stream(chargedSeconds(backend)).map(t -> Math.log(t + SHIFT_SECONDS));
    return Math.exp(logs.average().orElse(Double.NaN)) - SHIFT_SECONDS;
  }

  private double[] chargedSeconds(String backend) {
    return contests.stream()
        .mapToDouble(each -> each.of(backend).chargedSeconds(timeLimit))
        .toArray();
  }

  /** For each success, in ascending order, its time over that of the fastest success. */
  double[] performanceRatios(String backend, BiPredicate<Contest, Attempt> succeeds) {
    return contests.stream()
        .filter(contest -> succeeds.test(contest, contest.of(backend)))
        .mapToDouble(
            contest ->
                contest.of(backend).seconds()
                    / contest.attempts().stream()
                        .filter(attempt -> succeeds.test(contest, attempt))
                        .mapToDouble(Attempt::seconds)
                        .min()
                        .orElseThrow())
        .sorted()
        .toArray();
  }

  void addTo(Report report) {
    contests.stream().flatMap(Contest::complaints).forEach(report::alert);
    List<Json> rows = backends.keySet().stream().map(this::row).toList();
    Chart times = new Chart("Time for a subproblem").x("", Scale.LINEAR).y("seconds", Scale.LOG);

    report
        .data("backends", rows)
        .data("replays", contests.stream().flatMap(Standings::rows).toList())
        .heading("The same subproblems on each backend")
        .mainTable(
            new Table(verdict(), rows)
                .column("backend", "backend")
                .column("optimal", "proven")
                .column("feasible", "unproven")
                .column("timeOuts", "time-outs")
                .column("failures", "failed")
                .column("refuted", "wrong")
                .column("shareOfBest", "% of best", 4)
                .column("shareOfBound", "% of bound", 4)
                .column("meanSeconds", "mean seconds")
                .column("ratio", "ratio"))
        .paragraph(
            "Each solve is from scratch. The mean is geometric, shifted by 1 ms, and counts a"
                + " time-out or a failure as the time limit. The two percentages are mean shares of"
                + " the best reduction that any backend found and of the tightest bound; the share"
                + " of the optimal reduction lies between them. A profile gives the share of"
                + " subproblems on which a backend succeeded within a factor of the fastest that did.")
        .figures(
            List.of(
                profile("Performance profile: optimum proven", Contest::proves),
                profile(
                    "Performance profile: best value reached",
                    (contest, attempt) -> attempt.ended() && contest.reachesBest(attempt)),
                times.boxes("seconds", Maps.toMap(backends.keySet(), this::chargedSeconds))))
        .table(
            new Table("The backends", rows)
                .column("backend", "backend")
                .column("description", "description"));
  }

  private String verdict() {
    long disputed = contests.stream().filter(Contest::isDisputed).count();
    long confirmed = contests.stream().filter(contest -> contest.proofs() > 1).count();
    return disputed > 0
        ? "THE BACKENDS DISAGREE on " + disputed + " of " + contests.size() + " subproblems"
        : "No disagreement on "
            + contests.size()
            + " subproblems; two or more backends proved the optimum of "
            + confirmed;
  }

  private Json row(String backend) {
    double fastest = backends.keySet().stream().mapToDouble(this::shiftedMean).min().orElseThrow();
    return new Json()
        .with("backend", backend)
        .with("optimal", count(backend, Contest::proves))
        .with("feasible", count(backend, (contest, attempt) -> attempt.status() == Status.FEASIBLE))
        .with("timeOuts", count(backend, (contest, attempt) -> attempt.status() == Status.TIME_OUT))
        .with("failures", count(backend, (contest, attempt) -> attempt.status() == Status.FAILED))
        .with("refuted", count(backend, Contest::isRefuted))
        .with("shareOfBest", percent(contest -> contest.shareOfBest(contest.of(backend))))
        .with("shareOfBound", percent(contest -> contest.shareOfBound(contest.of(backend))))
        .with("meanSeconds", shiftedMean(backend))
        .with("ratio", shiftedMean(backend) / fastest)
        .with("description", backends.getOrDefault(backend, ""));
  }

  private long count(String backend, BiPredicate<Contest, Attempt> test) {
    return contests.stream().filter(contest -> test.test(contest, contest.of(backend))).count();
  }

  private double percent(ToDoubleFunction<Contest> share) {
    return 100 * contests.stream().mapToDouble(share).average().orElse(Double.NaN);
  }

  private static Stream<Json> rows(Contest contest) {
    return contest.attempts().stream()
        .map(
            attempt ->
                new Json()
                    .with("subproblem", contest.number())
                    .with("radius", contest.subproblem().radius())
                    .with("backend", attempt.backend())
                    .with(
                        "status",
                        contest.isRefuted(attempt) ? "refuted" : Json.word(attempt.status()))
                    .with("value", attempt.status() == Status.FAILED ? Double.NaN : attempt.value())
                    .with("bound", attempt.bound())
                    .with("seconds", attempt.seconds())
                    .with("message", attempt.message()));
  }

  /** The profile of Dolan and Moré. */
  private Chart profile(String caption, BiPredicate<Contest, Attempt> succeeds) {
    Chart chart =
        new Chart(caption)
            .x("factor of the fastest time", Scale.LOG)
            .y("share of subproblems", Scale.LINEAR);
    double end =
        2
            * backends.keySet().stream()
                .flatMapToDouble(backend -> Arrays.stream(performanceRatios(backend, succeeds)))
                .max()
                .orElse(1);
    for (String backend : backends.keySet()) {
      double[] ratios = performanceRatios(backend, succeeds);
      double[] x = new double[ratios.length + 2];
      double[] y = new double[x.length];
      Arrays.setAll(x, i -> i == 0 ? 1 : i <= ratios.length ? ratios[i - 1] : end);
      Arrays.setAll(y, i -> (double) Math.min(i, ratios.length) / contests.size());
      chart.line(backend, Line.STEPS, x, y);
    }
    return chart;
  }
}
