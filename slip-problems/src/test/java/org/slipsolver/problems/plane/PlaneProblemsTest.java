package org.slipsolver.problems.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.problems.leastsquares.Response;

class PlaneProblemsTest {
  private static final Slip SLIP = Slip.solver();
  private static final Map<String, Double> BY_ALGORITHM_ONE = new HashMap<>();

  private static final double EPSILON = 0.05;

  // A manufactured solution on (0, 2) × (0, 1), and its source.
  private static final Field STATE = (x, y) -> x * (2 - x) * Math.sin(2 * Math.PI * y);
  private static final Field SOURCE =
      (x, y) ->
          (1 + 4 * Math.PI * Math.PI * EPSILON) * STATE.at(x, y)
              + 2 * EPSILON * Math.sin(2 * Math.PI * y);

  @Test
  void gridsConvergeToAManufacturedSolutionAtSecondOrder() {
    assertThat(gridError(15) / gridError(30)).isBetween(3.7, 4.3);
    assertThat(gridError(32)).isLessThan(5e-3);
  }

  @Test
  void trianglesConvergeToAManufacturedSolutionAtSecondOrder() {
    assertThat(triangleError(16) / triangleError(32)).isBetween(3.7, 4.3);
    assertThat(triangleError(32)).isLessThan(1e-2);
  }

  @Test
  void blurSpreadsAPointIntoAGaussian() {
    double[] point = new double[41 * 31];
    point[15 * 41 + 20] = 1;
    GridMesh grid = GridMesh.of(IntervalMesh.uniform(0, 41, 41), IntervalMesh.uniform(0, 31, 31));
    Response blur = Blur.of(grid, 2);
    assertThat(blur.toPoints(blur.apply(point))[16 * 41 + 22])
        .isCloseTo(Math.exp(-5.0 / 8) / (8 * Math.PI), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 2.5, 5.9, 6.5})
  void narrowAndWideBlursMirrorThePictureAtItsEdges(double deviation) {
    GridMesh grid = GridMesh.of(IntervalMesh.uniform(0, 7, 7), IntervalMesh.uniform(0, 10, 5));
    double[] point = new double[grid.cells()];
    point[3 * 7 + 1] = 1;
    Response blur = Blur.of(grid, deviation);
    double[] blurred = blur.toPoints(blur.apply(point));
    for (int cell = 0; cell < point.length; cell++) {
      double expected = share(1, cell % 7, 7, deviation) * share(3, cell / 7, 5, deviation / 2);
      assertThat(blurred[cell]).isCloseTo(expected, within(1e-12));
    }
  }

  /** What a cell gets of a Gaussian about another, by summing over all its mirror images. */
  private static double share(int from, int to, int cells, double width) {
    double sum = 0;
    double all = 0;
    for (int shift = -100; shift <= 100; shift++) {
      double weight = shift == 0 ? 1 : Math.exp(-shift * shift / (2 * width * width));
      int place = Math.floorMod(from + shift, 2 * cells);
      sum += place == to || place == 2 * cells - 1 - to ? weight : 0;
      all += weight;
    }
    return sum / all;
  }

  @Test
  void aSingleCellLosesHeatThroughItsFourSides() {
    IntervalMesh unit = IntervalMesh.uniform(0, 1, 1);
    assertThat(GridFilter.diffusion(GridMesh.of(unit, unit), EPSILON).apply(new double[] {1})[0])
        .isCloseTo(1 / (1 + 8 * EPSILON), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson/grid", "poisson/disc", "image/letter"})
  void gradientAndQuadraticFormAgreeWithValues(String name) {
    Problem problem = example(name);
    Objective fit = problem.objective();
    double[] control = new Random(1).doubles(problem.space().cells()).toArray();
    double value = fit.value(control);
    QuadraticForm form = fit.quadraticForm().orElseThrow();
    double[] product = form.multiply(control);
    double[] linear = form.linear();
    double terms =
        IntStream.range(0, control.length)
            .mapToDouble(i -> control[i] * (product[i] / 2 + linear[i]))
            .sum();
    assertThat(form.constant() + terms).isCloseTo(value, within(1e-9));
    double slope = fit.copy().orElseThrow().gradient(control)[100];
    control[100] += 1;
    double above = fit.value(control);
    control[100] -= 2;
    assertThat(slope).isCloseTo((above - fit.value(control)) / 2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson/grid", "poisson/disc"})
  void poissonExamplesEndFarBelowTheZeroControl(String name) {
    Problem problem = example(name);
    double zero = problem.objective().value(new double[problem.space().cells()]);
    assertThat(byAlgorithmOne(name)).isLessThan(zero / 3);
  }

  private static double byAlgorithmOne(String name) {
    return BY_ALGORITHM_ONE.computeIfAbsent(
        name, key -> SLIP.method(Method.SLIP).solve(example(key)).objective());
  }

  @Test
  void imageExampleRecoversItsLetterTheRightWayUp() {
    Result result = SLIP.method(Method.SLIP).coarsest(80).solve(example("image/letter"));
    double[] values = result.values();
    int wrong = 0;
    for (int cell = 0; cell < values.length; cell++) {
      int x = cell % 32;
      int y = cell / 32;
      boolean ink = x >= 7 && y >= 6 && ((x < 13 && y < 34) || (x < 26 && y < 12));
      wrong += ink == (values[cell] == 0) ? 0 : 1;
    }
    assertThat(wrong).isLessThan(25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson/grid", "poisson/disc", "image/letter"})
  void autoIsNeverWorseThanAlgorithmOneAndBoundsIt(String name) {
    Result auto = SLIP.effort(0.05).solve(example(name));

    assertThat(auto.objective()).isLessThanOrEqualTo(byAlgorithmOne(name));
    assertThat(auto.lowerBound().orElseThrow()).isBetween(0.0, auto.objective());
  }

  @Test
  void aRegionThatFlipsAllAtOnceDoesNotHoldTheStart() {
    // Every cell gains 1 by rising, so each multiplier flips all cells or none. A single cell
    // loses.
    GridMesh grid = GridMesh.of(IntervalMesh.uniform(0, 32, 32), IntervalMesh.uniform(0, 32, 32));
    Objective fit = Tracking.onGrid(grid, mesh -> Blur.of(mesh, 0), (x, y) -> 1);
    Problem problem = Problem.builder(grid, Levels.of(0, 1), fit).alpha(1.5).build();
    assertThat(SLIP.method(Method.SLIP).solve(problem).values()).containsOnly(1);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 2, 0.1", "1, 7, 2, 0.01", "7, 1, 2, 0.01", "3, 3, 1, 0.1", "3, 3, 2, 0"})
  void degenerateGridsReachTheBruteForceOptimum(int columns, int rows, int count, double alpha) {
    GridMesh grid =
        GridMesh.of(IntervalMesh.uniform(0, 2, columns), IntervalMesh.uniform(0, 1, rows));
    Objective fit =
        Tracking.onGrid(grid, mesh -> GridFilter.diffusion(mesh, EPSILON), (x, y) -> x * y);
    Levels levels = count == 1 ? Levels.of(0) : Levels.of(0, 1);
    Problem problem = Problem.builder(grid, levels, fit).alpha(alpha).build();
    double least = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < Math.pow(count, grid.cells()); bits++) {
      int chosen = bits;
      int[] control = IntStream.range(0, grid.cells()).map(cell -> chosen >> cell & 1).toArray();
      double variation = problem.space().totalVariation(control);
      least = Math.min(least, fit.value(levels.values(control)) + alpha * variation);
    }
    assertThat(SLIP.solve(problem).objective()).isCloseTo(least, within(1e-12));
    assertThat(SLIP.method(Method.SLIP).solve(problem).objective())
        .isBetween(least - 1e-12, fit.value(new double[grid.cells()]));
  }

  private static Problem example(String name) {
    return Plugins.discover().load("../examples/" + name + ".toml");
  }

  private static double gridError(int rows) {
    GridMesh grid =
        GridMesh.of(IntervalMesh.uniform(0, 2, 3 * rows), IntervalMesh.uniform(0, 1, rows));
    Objective fit = Tracking.onGrid(grid, mesh -> GridFilter.diffusion(mesh, EPSILON), STATE);
    return Math.sqrt(2 * fit.value(SOURCE.means(grid)));
  }

  private static double triangleError(int n) {
    int side = n + 1;
    double[] x = IntStream.range(0, side * side).mapToDouble(i -> 2.0 * (i % side) / n).toArray();
    double[] y =
        IntStream.range(0, side * side).map(i -> i / side).mapToDouble(j -> 1.0 * j / n).toArray();
    int[] corners =
        IntStream.range(0, n * side)
            .filter(i -> i % side < n)
            .flatMap(i -> IntStream.of(i, i + 1, i + side, i + 1, i + side, i + side + 1))
            .toArray();
    TriangleMesh mesh = TriangleMesh.of(x, y, corners);
    TriangleDiffusion diffusion = new TriangleDiffusion(mesh, EPSILON);
    double[] source = diffusion.sample(SOURCE);
    double[] control = new double[mesh.cells()];
    Arrays.setAll(control, cell -> Arrays.stream(source, 3 * cell, 3 * cell + 3).sum() / 3);
    return Math.sqrt(
        2
            * new Tracking(mesh, diffusion, diffusion.sample(STATE), coarser -> Optional.empty())
                .value(control));
  }
}
