package org.slipsolver.backend.java.mincut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntegerSubproblemSolver.Session;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.DpSolver;

class MinCutTest {
  private static final double[][] LEVELS = {
    {0, 1}, {1, -1, 0}, {1.7, -0.5, 0.3}, {5, 0, 1, 2}, {3}
  };

  @Test
  void provesTheBruteForceOptimumOfSmallGridsThroughoutASession() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      Levels levels = Levels.of(LEVELS[trial % LEVELS.length]);
      GridMesh mesh = grid(1 + random.nextInt(levels.count() > 2 ? 3 : 6), 2);
      ControlSpace space =
          ControlSpace.builder(mesh, levels)
              .levelCosts(
                  random.doubles(levels.count(), 0, 1).map(c -> c < 0.7 ? 0 : 4 * c).toArray())
              .build();
      double alpha = random.nextInt(4) * 0.2;
      Session session = new MinCut().open();
      for (int iteration = 0; iteration < 3; iteration++) {
        double[] costs = random.doubles(mesh.cells(), -2, 2).toArray();
        Arrays.setAll(costs, cell -> trialCost(costs[cell], random));
        int[] current = random.ints(mesh.cells(), 0, levels.count()).toArray();
        Subproblem first = Subproblem.of(space, alpha, 0, costs, current);
        for (double radius : new double[] {100, 6, 3, 1.5, 0}) {
          Subproblem subproblem = first.withRadius(radius);
          Answer answer = session.solve(subproblem, Limits.none());
          double optimum = bruteForce(subproblem, current.clone(), 0);
          assertThat(subproblem.isFeasible(answer.control())).isTrue();
          assertThat(subproblem.value(answer.control())).isCloseTo(optimum, within(1e-8));
          assertThat(answer.bound()).isCloseTo(optimum, within(1e-8));
        }
      }
    }
  }

  @Test
  void takesACornerOfARegionThatFlipsAllAtOnce() {
    // A 10 by 10 square in a corner has the least perimeter, 20, of all sets of 100 cells.
    Subproblem subproblem = uniformPull(100);
    Answer answer = new MinCut().solve(subproblem, Limits.none());
    assertThat(subproblem.isFeasible(answer.control())).isTrue();
    assertThat(subproblem.value(answer.control())).isBetween(-80.0, -78.0);
    assertThat(answer.bound()).isCloseTo(-100, within(1e-6));
    assertThat(answer.isOptimal()).isFalse();
    assertThat(new MinCut().solve(subproblem, Limits.none()).control()).isEqualTo(answer.control());
  }

  @Test
  void claimsNothingWhenStoppedAndRecovers() {
    Session session = new MinCut().open();
    Subproblem subproblem = uniformPull(1e9);
    Answer stopped = session.solve(subproblem, Limits.none().withCancellation(() -> true));
    assertThat(stopped.isOptimal()).isFalse();
    assertThat(stopped.bound()).isLessThanOrEqualTo(-1024);
    Answer finished = session.solve(subproblem, Limits.none());
    assertThat(finished.isOptimal()).isTrue();
    assertThat(finished.control()).containsOnly(1);
  }

  @Test
  void longSessionsStayNearTheExactOptimumOfAChainAndNeverOverstateTheBound() {
    Random random = new Random(2);
    double shares = 0;
    int solves = 0;
    for (int trial = 0; trial < 4; trial++) {
      Levels levels = Levels.of(LEVELS[trial]);
      ControlSpace space = ControlSpace.of(IntervalMesh.uniform(0, 2600, 2600), levels);
      int[] current = trial < 2 ? new int[2600] : random.ints(2600, 0, levels.count()).toArray();
      Session session = new MinCut().open();
      for (int iteration = 0; iteration < 6; iteration++) {
        Subproblem first = Subproblem.of(space, 2, 0, waves(2600, 0.1 * iteration), current);
        for (double radius : new double[] {iteration % 3 == 2 ? 1e5 : 120, 60, 30, 15}) {
          Subproblem subproblem = first.withRadius(radius);
          Answer answer = session.solve(subproblem, Limits.none());
          double optimum =
              subproblem.value(new DpSolver().solve(subproblem, Limits.none()).control());
          current = answer.control();
          assertThat(subproblem.isFeasible(current)).isTrue();
          assertThat(answer.bound()).isLessThanOrEqualTo(optimum + 1e-8);
          if (answer.isOptimal() || radius == 1e5) {
            assertThat(subproblem.value(current)).isCloseTo(optimum, within(1e-8));
          }
          shares += optimum < -1e-8 ? subproblem.value(current) / optimum : 1;
          solves++;
        }
      }
    }
    assertThat(shares / solves).isGreaterThan(0.98);
  }

  @Test
  void prefersAWholeSmallStripToPartOfARicherLargeOne() {
    // Three teeth hang from the top edge. Removing a row of a tooth saves its two ends, and any
    // part of a row saves nothing, so 8 cells are best spent on the tooth that is 8 wide.
    int[] current = new int[48 * 16];
    double[] costs = new double[current.length];
    for (int cell = 48 * 4; cell < current.length; cell++) {
      int column = cell % 48;
      boolean narrow = column >= 20 && column < 28;
      boolean wide = (column >= 4 && column < 14) || (column >= 34 && column < 44);
      current[cell] = narrow || wide ? 1 : 0;
      costs[cell] = narrow ? 0.01 : wide ? 0.2 : 0;
    }
    ControlSpace space = ControlSpace.of(grid(48, 16), Levels.of(0, 1));
    Subproblem subproblem = Subproblem.of(space, 1, 8, costs, current);
    assertThat(subproblem.value(new MinCut().solve(subproblem, Limits.none()).control()))
        .isCloseTo(-2.08, within(1e-9));
  }

  @Test
  void endsAtTheFirstPollThatSaysStopWithAValidAnswer() {
    Subproblem subproblem = uniformPull(100);
    for (int allowed = 0; allowed < 60; allowed += 1 + allowed / 8) {
      AtomicInteger left = new AtomicInteger(allowed);
      Answer answer =
          new MinCut()
              .solve(subproblem, Limits.none().withCancellation(() -> left.decrementAndGet() < 0));
      assertThat(left.get()).isGreaterThanOrEqualTo(-1);
      assertThat(subproblem.isFeasible(answer.control())).isTrue();
      assertThat(answer.bound()).isLessThanOrEqualTo(-80);
    }
  }

  @Test
  void refusesVectorLevels() {
    Levels vectors = Levels.ofVectors(new double[] {0, 1}, new double[] {1, 0});
    assertThat(new MinCut().whyUnsuited(ControlSpace.of(grid(2, 2), vectors)).orElseThrow())
        .contains("scalar");
  }

  /** Half of the costs are whole numbers, so that there are ties. */
  private static double trialCost(double cost, Random random) {
    return random.nextBoolean() ? Math.rint(cost) : cost;
  }

  private static double[] waves(int cells, double phase) {
    double[] costs = new double[cells];
    Arrays.setAll(costs, cell -> Math.sin(cell / 7.0 + phase) * Math.cos(cell / 53.0 - phase));
    return costs;
  }

  private static Subproblem uniformPull(double radius) {
    double[] costs = new double[1024];
    Arrays.fill(costs, -1);
    return Subproblem.of(
        ControlSpace.of(grid(32, 32), Levels.of(0, 1)), 1, radius, costs, new int[1024]);
  }

  private static GridMesh grid(int columns, int rows) {
    return GridMesh.of(
        IntervalMesh.uniform(0, columns, columns), IntervalMesh.uniform(0, rows, rows));
  }

  private static double bruteForce(Subproblem subproblem, int[] control, int cell) {
    if (cell == control.length) {
      return subproblem.isFeasible(control) ? subproblem.value(control) : 0;
    }
    double least = 0;
    for (int level = 0; level < subproblem.space().levels().count(); level++) {
      control[cell] = level;
      least = Math.min(least, bruteForce(subproblem, control, cell + 1));
    }
    return least;
  }
}
