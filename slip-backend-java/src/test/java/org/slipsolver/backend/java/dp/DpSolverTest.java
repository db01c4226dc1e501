package org.slipsolver.backend.java.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Norm;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.DpSolver;

class DpSolverTest {
  private static final List<Levels> LEVELS =
      List.of(
          Levels.of(3),
          Levels.of(0, 1),
          Levels.of(1, -1, 0),
          Levels.of(0.3, 0.1, 0.2, 0),
          Levels.of(0, 1, 5),
          Levels.of(0, 2, 3, 7),
          Levels.of(0, 1, 2, 3, 4, 6),
          Levels.of(-0.5, 1.7, 0.3),
          Levels.ofVectors(new double[] {0, 0}, new double[] {2, 1}, new double[] {0, 1}));

  private final DpSolver solver = new DpSolver();

  @Property(tries = 2500, seed = "1")
  void agreesWithBruteForceOnAnyChain(@ForAll long seed) {
    Random random = new Random(seed);
    Levels levels = LEVELS.get(random.nextInt(LEVELS.size()));
    int cells = 1 + random.nextInt(levels.count() > 3 ? 5 : 7);
    double scale = Math.pow(10, random.nextInt(19) - 12);
    double[] measures =
        random.nextBoolean() ? random.doubles(cells, 0.2, 2).toArray() : ones(cells);
    GraphMesh mesh =
        GraphMesh.of(
            measures,
            IntStream.range(0, cells - 1).toArray(),
            IntStream.range(1, cells).toArray(),
            random.nextBoolean()
                ? random.ints(cells - 1, 0, 4).asDoubleStream().toArray()
                : ones(cells - 1));
    ControlSpace.Builder space =
        ControlSpace.builder(mesh, levels).norm(List.of(Norm.values()).get(random.nextInt(3)));
    if (random.nextBoolean()) {
      space.leftBoundary(levels.vector(0)).rightBoundary(levels.vector(levels.count() - 1));
    }
    if (random.nextBoolean()) {
      space.levelCosts(random.doubles(levels.count(), 0, scale).toArray());
    }
    Subproblem subproblem =
        Subproblem.of(
            space.build(),
            scale * random.nextInt(4) / 8,
            random.nextInt(12) / 2.0,
            random.doubles((long) cells * levels.components(), -scale, scale).toArray(),
            random.ints(cells, 0, levels.count()).toArray());
    assertSolved(
        subproblem,
        solver.solve(subproblem, Limits.none()),
        bruteForce(subproblem, new int[cells], 0),
        scale);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 2})
  void aHugeCostTakesNoDigitsFromSmoothOrRoughOnes(double frequency) {
    double[] costs = new double[4000];
    Arrays.setAll(costs, cell -> cell == 0 ? 1e15 : 1e-3 * Math.sin(cell * frequency));
    Subproblem subproblem =
        Subproblem.of(
            ControlSpace.of(GraphMesh.chain(ones(4000)), Levels.of(0, 1)),
            2e-4 / frequency,
            300,
            costs,
            new int[4000]);
    assertSolved(
        subproblem,
        solver.solve(subproblem, Limits.none()),
        Textbook.optima(subproblem)[300],
        1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void constantCostsSpendTheWholeRadiusAtOneEnd(double alpha) {
    int cells = 50_000;
    Subproblem subproblem =
        Subproblem.of(
            ControlSpace.of(GraphMesh.chain(ones(cells)), Levels.of(0, -1)),
            alpha,
            500,
            ones(cells),
            new int[cells]);
    assertSolved(subproblem, solver.solve(subproblem, Limits.none()), alpha - 500, 1);
  }

  @Test
  void aSubsetSumTooLargeToProveStillFillsTheRadius() {
    double[] measures = new Random(3).doubles(2000, 0.5, 1.5).toArray();
    Subproblem subproblem =
        Subproblem.of(
            ControlSpace.of(GraphMesh.chain(measures), Levels.of(0, -1)),
            0,
            100,
            measures,
            new int[2000]);
    Answer answer = solver.solve(subproblem, Limits.none());
    assertThat(subproblem.isFeasible(answer.control())).isTrue();
    assertThat(subproblem.value(answer.control())).isLessThan(-99.5);
    assertThat(answer.bound()).isCloseTo(-100, within(1e-6));
  }

  @Test
  void aStoppedSolveIsFeasibleWithAValidBound() {
    Subproblem subproblem =
        Subproblem.of(
            ControlSpace.of(GraphMesh.chain(ones(40)), Levels.of(0, -1)),
            0.5,
            10,
            ones(40),
            new int[40]);
    Answer answer = solver.solve(subproblem, Limits.none().withCancellation(() -> true));
    assertThat(answer.isOptimal()).isFalse();
    assertThat(subproblem.isFeasible(answer.control())).isTrue();
    assertThat(answer.bound()).isLessThanOrEqualTo(-9.5);
  }

  private static void assertSolved(
      Subproblem subproblem, Answer answer, double optimum, double scale) {
    assertThat(answer.isOptimal()).isTrue();
    assertThat(subproblem.isFeasible(answer.control())).isTrue();
    assertThat(subproblem.value(answer.control())).isCloseTo(optimum, within(1e-9 * scale));
    assertThat(answer.bound()).isCloseTo(optimum, within(1e-9 * scale));
  }

  private static double bruteForce(Subproblem subproblem, int[] control, int cell) {
    if (cell == control.length) {
      return subproblem.isFeasible(control) ? subproblem.value(control) : Double.POSITIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int level = 0; level < subproblem.space().levels().count(); level++) {
      control[cell] = level;
      least = Math.min(least, bruteForce(subproblem, control, cell + 1));
    }
    return least;
  }

  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }
}
