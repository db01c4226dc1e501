package org.slipsolver.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.slipsolver.contract.Milps.INF;
import static org.slipsolver.contract.Milps.real;
import static org.slipsolver.contract.Milps.row;
import static org.slipsolver.contract.Milps.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.MilpSolver;

/** What every {@link MilpSolver} must do. A backend's test extends this class. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class MilpSolverContract {
  private static final double TOLERANCE = 1e-6;
  private static final MilpSearch WHOLE = MilpSearch.whole();
  private static final Milp SMALL = Milps.knapsacks(14, 3);

  /** No solver proves its optimum in hours. */
  private static final Milp ENDLESS = Milps.knapsacks(250, 30);

  protected abstract MilpSolver solver();

  /** If not, the solver must refuse a model with a real column. */
  protected boolean takesReals() {
    return true;
  }

  @BeforeEach
  void needsItsLibrary() {
    assumeTrue(solver().whyUnavailable().isEmpty(), () -> solver().whyUnavailable().orElse(""));
  }

  @Test
  void agreesWithEnumerationWhateverTheStartAndCutoff() {
    Random random = new Random(1);
    int infeasible = 0;
    for (int trial = 0; trial < 40; trial++) {
      Milp model = Milps.random(random, random.nextBoolean() && takesReals());
      double least = Milps.minimum(model);
      MilpSearch search = random.nextBoolean() ? WHOLE.brief() : WHOLE;
      if (random.nextBoolean()) {
        search = search.from(model.columns().stream().mapToDouble(Milp.Column::lower).toArray());
      }
      if (random.nextBoolean()) {
        search = search.below((least < INF ? least : 0) + random.nextGaussian());
      }
      assertSolves(model, search, least);
      infeasible += least < INF ? 0 : 1;
    }
    assertThat(infeasible).isBetween(3, 20);
  }

  @Test
  void aStartAboveTheCutoffIsNoAnswerAndCostsNoProof() {
    Milp model = new Milp(List.of(whole(0, 2, 1), whole(0, 3, -1)), List.of(), 0);
    for (double[] start : new double[][] {{0, 3}, {2, 0}, {5, 0.5}}) {
      assertSolves(model, WHOLE.from(start).below(-3.5), -3);
      assertSolves(model, WHOLE.from(start).below(-2.5), -3);
    }
  }

  @Test
  void solvesLinearProgramsWithFreeColumnsAndEquations() {
    // The rows meet at (2, 6).
    Milp corner =
        new Milp(
            List.of(real(0, 4, -3), real(0, INF, -5)),
            List.of(row(-INF, 12, 0, 2), row(-INF, 18, 3, 2), row(-INF, INF, 1, 1)),
            1.5);
    if (!takesReals()) {
      assertThat(solver().whyUnsuited(corner)).isPresent();
      return;
    }
    assertSolves(corner, WHOLE, -34.5);
    assertSolves(corner, WHOLE.below(-34), -34.5);
    assertSolves(corner, WHOLE.below(-35), -34.5);
    // x + y = 1 and x − y = 4 give (2.5, −1.5), and z ≤ y is best at y.
    List<Milp.Column> free = List.of(real(-INF, INF, 1), real(-INF, INF, 2), real(-INF, 7, -1));
    List<Milp.Row> rows = List.of(row(1, 1, 1, 1), row(4, 4, 1, -1), row(0, INF, 0, 1, -1));
    assertSolves(new Milp(free, rows, 0), WHOLE, 1);
    assertSolves(
        new Milp(free, List.of(row(2, INF, 1, 1), row(-INF, 1, 1, 1), rows.get(1), rows.get(2)), 0),
        WHOLE,
        INF);
  }

  @Test
  void solvesForIntegersWithoutBoundsOrWithBrokenOnes() {
    assertSolves(
        new Milp(List.of(whole(-2.5, 3.5, 1), whole(0.2, 7.9, -1)), List.of(), 0), WHOLE, -9);
    assertSolves(new Milp(List.of(whole(0.2, 0.8, 1)), List.of(), 0), WHOLE, INF);
    assertSolves(new Milp(List.of(whole(0, 9, 1)), List.of(row(3, 3, 2)), 0), WHOLE, INF);
    // 4·a − 3·b = 14 has no solution here, but HiGHS's presolve finds one.
    List<Milp.Column> near =
        List.of(whole(0, 0, 0.1), whole(0, 3, -2.2), whole(-1, 0, 0.3), whole(0, 3, 0.6));
    assertSolves(
        new Milp(near, List.of(row(14, 14, -2, 4, -3), row(-INF, -7.5, 4, -4, -1, 2)), 0),
        WHOLE,
        INF);
    // 7 coins of 5 and 3 make 29 as 4·5 + 3·3, and no fewer do.
    Milp coins =
        new Milp(List.of(whole(0, INF, 1), whole(0, INF, 1)), List.of(row(29, 29, 5, 3)), 0);
    if (solver().whyUnsuited(coins).isEmpty() || takesReals()) {
      assertSolves(coins, WHOLE, 7);
    }
  }

  @Test
  void findsTheSameOptimumInTinyUnits() {
    List<Milp.Column> cheap =
        SMALL.columns().stream().map(c -> whole(0, 1, c.cost() * 1e-12)).toList();
    List<Milp.Row> faint =
        SMALL.rows().stream()
            .map(
                r ->
                    row(
                        -INF,
                        r.upper() * 1e-12,
                        Arrays.stream(r.coefficients()).map(a -> a * 1e-12).toArray()))
            .toList();
    Milp tiny = new Milp(cheap, takesReals() ? faint : SMALL.rows(), SMALL.offset() * 1e-12);
    MilpAnswer answer = solve(tiny, WHOLE.brief(), Limits.none());
    assertThat(SMALL.value(answer.values().orElseThrow()))
        .isCloseTo(Milps.minimum(SMALL), within(1e-3));
    assertThat(answer.bound() * 1e12).isCloseTo(Milps.minimum(SMALL), within(1e-3));
  }

  @Test
  void solvesEmptyAndContradictoryModels() {
    assertSolves(new Milp(List.of(), List.of(), 2.5), WHOLE, 2.5);
    assertSolves(new Milp(List.of(), List.of(), 2.5), WHOLE.below(2), 2.5);
    assertSolves(new Milp(List.of(), List.of(row(1, 2)), 0), WHOLE, INF);
    assertSolves(new Milp(List.of(whole(0, 1, -1)), List.of(row(-1, 2)), 0), WHOLE, -1);
    assertSolves(new Milp(List.of(whole(0, 3, 0)), List.of(row(2, 2, 1)), 4), WHOLE, 4);
    assertSolves(new Milp(List.of(whole(0, 3, 1)), List.of(row(1.2, 1.8, 1)), 0), WHOLE, INF);
    assertSolves(new Milp(List.of(whole(0, 1, -1)), List.of(row(1, 2)), 0), WHOLE, INF);
    assertSolves(new Milp(List.of(whole(2, 1, 1)), List.of(), 0), WHOLE, INF);
    assertSolves(new Milp(List.of(whole(0, 3, 1)), List.of(row(2, 1, 1)), 0), WHOLE, INF);
  }

  @Test
  void givesNoBoundWhereTheObjectiveFallsWithoutEnd() {
    assumeTrue(takesReals());
    Milp model = new Milp(List.of(whole(0, 3, 1), real(0, INF, -1)), List.of(row(1, INF, 1, 1)), 0);
    assertThat(solve(model, WHOLE, Limits.none()).bound()).isEqualTo(-INF);
    assertThat(solve(model.relaxed(), WHOLE, Limits.none()).bound()).isEqualTo(-INF);
  }

  @Test
  void stopsAtItsGapWhichCountsTheOffset() {
    MilpAnswer answer = solve(ENDLESS, WHOLE.brief(), Limits.none().withGap(0.1));
    double value = ENDLESS.value(answer.values().orElseThrow());
    assertThat(answer.isFinished()).isTrue();
    assertThat(value - answer.bound()).isBetween(0.0, 0.1 * Math.abs(value) + TOLERANCE);

    Milp nearZero =
        new Milp(SMALL.columns(), SMALL.rows(), SMALL.offset() - Milps.minimum(SMALL) + 1);
    answer = solve(nearZero, WHOLE, Limits.none().withGap(0.1));
    assertThat(answer.isFinished()).isTrue();
    assertThat(nearZero.value(answer.values().orElseThrow())).isCloseTo(1, within(1e-3));
  }

  @Test
  void stopsAtTheSamePlaceOnEveryThreadAndKeepsItsStart() {
    Milp model = Milps.knapsacks(40, 8);
    double[] start = new double[40];
    Arrays.fill(start, 0, 10, 1);
    MilpSearch search = WHOLE.brief().from(start).within(20, Long.MAX_VALUE);
    var other = CompletableFuture.supplyAsync(() -> solve(model, search, Limits.none()));
    MilpAnswer answer = solve(model, search, Limits.none());
    assertThat(answer.isFinished()).isFalse();
    assertThat(model.value(answer.values().orElseThrow())).isLessThanOrEqualTo(model.value(start));
    assertThat(answer.bound()).isFinite();
    assertThat(answer.nodes()).isLessThan(100);
    assertThat(answer.iterations()).isPositive();
    assertThat(other.join()).usingRecursiveComparison().isEqualTo(answer);
  }

  @Test
  void stopsAfterItsIterations() {
    MilpAnswer answer =
        solve(Milps.knapsacks(60, 10), WHOLE.brief().within(Long.MAX_VALUE, 300), Limits.none());
    assertThat(answer.isFinished()).isFalse();
  }

  @Test
  void endsWhenCancelledOrOutOfTime() {
    Limits clock = Limits.none().withTimeLimit(0.15);
    assertThat(
            solve(ENDLESS, WHOLE, Limits.none().withCancellation(clock::shouldStop)).isFinished())
        .isFalse();
    assertThat(solve(ENDLESS, WHOLE, Limits.none().withTimeLimit(0.15)).isFinished()).isFalse();
    assertThat(solve(ENDLESS, WHOLE, Limits.none().withCancellation(() -> true)).isFinished())
        .isFalse();
    assertSolves(SMALL, WHOLE.brief(), Milps.minimum(SMALL));
  }

  @Test
  void passesOnWhatTheListenerThrows() {
    RuntimeException thrown = new IllegalArgumentException("from the listener");
    assertThatThrownBy(
            () ->
                solver()
                    .solve(
                        SMALL,
                        WHOLE,
                        Limits.none(),
                        answer -> {
                          throw thrown;
                        }))
        .isSameAs(thrown);
    assertSolves(SMALL, WHOLE.brief(), Milps.minimum(SMALL));
  }

  private void assertSolves(Milp model, MilpSearch search, double least) {
    assertThat(solver().whyUnsuited(model)).isEmpty();
    MilpAnswer answer = solve(model, search, Limits.none());
    assertThat(answer.isFinished()).isTrue();
    if (least < search.cutoff()) {
      var tolerance = within(TOLERANCE * (1 + Math.abs(least)));
      assertThat(model.value(answer.values().orElseThrow())).isCloseTo(least, tolerance);
      assertThat(answer.bound()).isCloseTo(least, tolerance);
    } else {
      assertThat(answer.values()).isEmpty();
      assertThat(answer.bound()).isIn(search.cutoff(), least < INF ? search.cutoff() : INF);
    }
  }

  /** Also checks that every report is feasible, and no worse than the one before. */
  private MilpAnswer solve(Milp model, MilpSearch search, Limits limits) {
    List<MilpAnswer> reports = new ArrayList<>();
    MilpAnswer answer = solver().solve(model, search, limits, reports::add);
    reports.add(answer);
    double value = search.cutoff();
    double bound = -INF;
    for (MilpAnswer report : reports) {
      if (report.values().isPresent()) {
        assertThat(Milps.violation(model, report.values().get())).isLessThan(1e-3);
        assertThat(model.value(report.values().get())).isLessThanOrEqualTo(value + TOLERANCE);
        value = model.value(report.values().get());
        assertThat(report.bound()).isLessThanOrEqualTo(value);
      }
      assertThat(report.bound()).isGreaterThanOrEqualTo(bound - TOLERANCE);
      bound = report.bound();
    }
    return answer;
  }
}
