package org.slipsolver.backend.java.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.DpSolver;

/** Chains of hundreds of cells, with smooth, tied and noisy costs, against the dense recursion. */
class MediumChainsTest {
  private static final List<Levels> LEVELS =
      List.of(
          Levels.of(0, 1),
          Levels.of(1, -1, 0),
          Levels.of(-2, -1, 0, 1, 2),
          Levels.of(7, 5, 3, 1),
          Levels.of(0, 1, 3));

  private final DpSolver solver = new DpSolver();

  @Property(tries = 1000, seed = "2")
  void aSessionIsExactAsTheRadiusShrinks(@ForAll long seed) {
    Random random = new Random(seed);
    Subproblem first = instance(random);
    double[] optima = Textbook.optima(first);
    try (IntegerSubproblemSolver.Session session = solver.open()) {
      for (int radius = optima.length - 1;
          radius >= 0;
          radius -= 1 + random.nextInt(1 + radius / 2)) {
        Subproblem subproblem = first.withRadius(radius);
        Answer answer = session.solve(subproblem, Limits.none());
        assertThat(answer.isOptimal()).isTrue();
        assertThat(subproblem.isFeasible(answer.control())).isTrue();
        assertThat(subproblem.value(answer.control())).isCloseTo(optima[radius], within(1e-10));
        assertThat(answer.bound()).isCloseTo(optima[radius], within(1e-10));
      }
    }
  }

  @Property(tries = 400, seed = "3")
  void aSolveCutShortAnywhereKeepsItsBoundAndItsGap(@ForAll long seed) {
    Random random = new Random(seed);
    Subproblem subproblem = instance(random);
    double optimum = Textbook.optima(subproblem)[(int) subproblem.radius()];
    AtomicInteger polls = new AtomicInteger(random.nextInt(30));
    boolean byGap = random.nextBoolean();
    Answer answer =
        solver.solve(
            subproblem,
            byGap
                ? Limits.none().withGap(0.05)
                : Limits.none().withCancellation(() -> polls.decrementAndGet() < 0));
    double value = subproblem.value(answer.control());
    assertThat(subproblem.isFeasible(answer.control())).isTrue();
    assertThat(answer.bound()).isLessThanOrEqualTo(optimum + 1e-10);
    if (byGap || answer.isOptimal()) {
      assertThat(value - answer.bound()).isLessThan((byGap ? -0.05 * value : 0) + 1e-10);
    }
  }

  /** These are long enough that labels crowd, so that the solver has to branch. */
  @Property(tries = 30, seed = "4")
  void smoothCostsOnUnevenCellsOrVectorLevelsAreSolvedExactly(@ForAll long seed) {
    Random random = new Random(seed);
    int cells = 2000;
    Levels levels =
        random.nextBoolean()
            ? Levels.of(0, 1, 3)
            : Levels.ofVectors(new double[][] {{0, 0}, {1, 0}, {0, 1}});
    double[] measures = random.ints(cells, 1, 3).asDoubleStream().toArray();
    double[] wave = random.doubles(3).toArray();
    double[] costs = new double[cells * levels.components()];
    for (int i = 0; i < costs.length; i++) {
      int cell = i / levels.components();
      costs[i] =
          measures[cell] * Math.sin(cell * wave[0] / 100 + 6 * wave[1 + i % levels.components()]);
    }
    int[] current = new int[cells];
    Arrays.fill(current, 600, 600 + random.nextInt(800), 1);
    ControlSpace space = ControlSpace.of(GraphMesh.chain(measures), levels);
    Subproblem widest = Subproblem.of(space, random.nextInt(20, 100), 700, costs, current);
    double[] optima = Textbook.optima(widest);
    for (int radius = 700; radius > 100; radius -= 140) {
      Subproblem subproblem = widest.withRadius(radius);
      Answer answer = solver.solve(subproblem, Limits.none());
      assertThat(answer.isOptimal()).isTrue();
      assertThat(subproblem.isFeasible(answer.control())).isTrue();
      assertThat(subproblem.value(answer.control())).isCloseTo(optima[radius], within(1e-8));
      AtomicInteger polls = new AtomicInteger(random.nextInt(200));
      Limits brief = Limits.none().withCancellation(() -> polls.decrementAndGet() < 0);
      assertThat(solver.solve(subproblem, brief).bound()).isLessThan(optima[radius] + 1e-8);
    }
  }

  private static Subproblem instance(Random random) {
    int cells = 30 + random.nextInt(random.nextInt(8) == 0 ? 1200 : 400);
    Levels levels = LEVELS.get(random.nextInt(LEVELS.size()));
    boolean uneven = random.nextInt(6) == 0;
    double[] measures = random.ints(cells, 1, uneven ? 4 : 2).asDoubleStream().toArray();
    ControlSpace.Builder space = ControlSpace.builder(GraphMesh.chain(measures), levels);
    if (random.nextInt(3) == 0) {
      space.leftBoundary(random.nextInt(13) / 2.0 - 2).rightBoundary(random.nextInt(13) / 2.0 - 2);
    }
    if (random.nextInt(4) == 0) {
      double curvature = (random.nextInt(5) - 1) / 16.0;
      space.levelCosts(
          IntStream.range(0, levels.count())
              .mapToDouble(level -> curvature * Math.pow(levels.value(level, 0) - 1, 2))
              .toArray());
    }
    int[] current = new int[cells];
    int runLength = 5 + random.nextInt(100);
    for (int cell = 0; cell < cells; cell++) {
      current[cell] =
          cell == 0 || random.nextInt(runLength) == 0
              ? random.nextInt(levels.count())
              : current[cell - 1];
    }
    double[] costs = costs(random, cells);
    Arrays.setAll(costs, cell -> costs[cell] * measures[cell]);
    double alpha = random.nextInt(10) == 0 ? 0 : Math.scalb(1.0, random.nextInt(9) - 4);
    return Subproblem.of(space.build(), alpha, 1 + random.nextInt(cells / 3), costs, current);
  }

  private static double[] costs(Random random, int cells) {
    int kind = random.nextInt(8);
    double[] wave = random.doubles(4).toArray();
    int period = 50 + random.nextInt(100);
    double[] costs = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      double smooth =
          Math.sin(cell * wave[0] / 9 + 6 * wave[1]) + wave[2] * Math.cos(cell * wave[3] / 12);
      costs[cell] =
          switch (kind) {
            case 0 -> random.nextInt(3) - 1;
            case 1 -> random.nextGaussian() / 4;
            case 2 -> (cell == 0 ? 0 : 0.97 * costs[cell - 1]) + random.nextGaussian() / 4;
            case 3 -> Math.rint(1.5 * smooth);
            case 4 -> Math.abs(cell % period - period / 2) / 16.0 - 1;
            default -> smooth;
          };
    }
    return costs;
  }
}
