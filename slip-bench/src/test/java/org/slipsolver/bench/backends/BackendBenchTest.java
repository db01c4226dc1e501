package org.slipsolver.bench.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;
import org.slipsolver.bench.Bench;
import org.slipsolver.bench.backends.Attempt.Status;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.input.ProblemSource;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.page.Report;

class BackendBenchTest {
  private static final Subproblem ANY =
      Subproblem.of(
          ControlSpace.of(GraphMesh.chain(1), Levels.of(0, 1)),
          0,
          1,
          new double[] {-1},
          new int[] {0});

  @TempDir Path path;

  private record Fake(String id, Function<Subproblem, Answer> answers)
      implements IntegerSubproblemSolver {
    @Override
    public Answer solve(Subproblem subproblem, Limits limits) {
      return answers.apply(subproblem);
    }
  }

  private Report compare(Fake third) {
    Plugins plugins = Plugins.discover().with(third);
    BackendBench.Comparison plan =
        new BackendBench.Comparison(List.of(), 4, 600, 600, 600, 0, 1, 0, 1, Set.of());
    try (Problem problem =
            ProblemSource.of("convolution").with("cells", 32).load(plugins.problems());
        Folder folder = Folder.claim(path, BackendBench.FILES)) {
      return new BackendBench(plan, new Bench(plugins, () -> false, line -> {}), problem)
          .run(folder);
    }
  }

  private JsonNode row(String table, String backend) throws IOException {
    return new ObjectMapper()
        .readTree(path.resolve("results.json").toFile())
        .get(table)
        .valueStream()
        .filter(row -> row.get("backend").asText().equals(backend))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aFalseClaimOfOptimalityIsLoudAndItsSubproblemIsKept() throws IOException {
    Report report = compare(new Fake("liar", given -> Answer.optimal(given.current(), 0)));
    assertThat(report.alerts()).isNotEmpty();
    assertThat(report.alerts())
        .hasSize(4)
        .allMatch(alert -> alert.matches("DISAGREEMENT .* liar claims .* dp reaches .*"));
    assertThat(row("backends", "liar").get("optimal").asInt()).isZero();
    assertThat(row("backends", "dp").get("optimal").asInt()).isEqualTo(4);
    assertThat(path.resolve("subproblems").toFile().list()).hasSize(4);
  }

  /** 9.975e-3 is the reference value of Algorithm 1 at 32 cells. */
  @Test
  void aWeakButHonestBackendIsNoDisagreement() throws IOException {
    assertThat(compare(new Fake("idle", given -> Answer.feasible(given.current(), -1))).alerts())
        .isEmpty();
    assertThat(row("backends", "idle").get("shareOfBest").asDouble()).isZero();
    assertThat(row("solves", "dp").get("objective").asDouble()).isCloseTo(9.975e-3, within(1e-6));
  }

  @Test
  void aBackendThatThrowsSpoilsOnlyItsOwnFigures() throws IOException {
    Report report =
        compare(
            new Fake(
                "broken",
                given -> {
                  throw new IllegalStateException("no licence");
                }));
    assertThat(report.alerts()).isNotEmpty();
    assertThat(report.alerts()).allMatch(alert -> alert.contains("no licence"));
    assertThat(row("backends", "broken").get("failures").asInt()).isEqualTo(4);
    assertThat(row("solves", "dp").get("reason").asText()).isEqualTo("radius-exhausted");
  }

  @Test
  void meansAndProfilesAreThoseWorkedOutByHand() {
    Standings standings =
        new Standings(
            Map.of("a", "", "b", ""),
            List.of(
                new Contest(1, ANY, List.of(proven("a", 0.001), proven("b", 0.003))),
                new Contest(
                    2,
                    ANY,
                    List.of(
                        proven("a", 0.007), new Attempt("b", Status.TIME_OUT, -0.5, -2, 0.3, "")))),
            0.099);
    assertThat(standings.shiftedMean("a")).as("sqrt(2 * 8) - 1 ms").isCloseTo(0.003, within(1e-12));
    assertThat(standings.shiftedMean("b"))
        .as("sqrt(4 * 100) - 1 ms")
        .isCloseTo(0.019, within(1e-12));
    assertThat(standings.performanceRatios("a", Contest::proves)).containsExactly(1, 1);
    assertThat(standings.performanceRatios("b", Contest::proves))
        .containsExactly(new double[] {3}, within(1e-12));
  }

  @Test
  void eachSubproblemOfARunIsDrawnEquallyOften() {
    int[] drawn = new int[10];
    for (int seed = 0; seed < 3000; seed++) {
      Recording recording = new Recording(3, new SplittableRandom(seed).nextLong());
      IntStream.range(0, drawn.length).forEach(i -> recording.accept(ANY));
      recording.sample().keySet().forEach(number -> drawn[number - 1]++);
    }
    assertThat(Arrays.stream(drawn)).allMatch(count -> Math.abs(count - 900) < 100);
  }

  private static Attempt proven(String backend, double seconds) {
    return new Attempt(backend, Status.OPTIMAL, -1, -1, seconds, "");
  }
}
