package org.slipsolver.contract;

import java.util.List;
import java.util.Random;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Norm;
import org.slipsolver.api.Subproblem;

/** Seeded random meshes, levels and subproblems, small enough for {@link BruteForce}. */
public final class Instances {
  private final Random random;

  public Instances(long seed) {
    random = new Random(seed);
  }

  /** One to six cells, even or not. */
  public Discretization chain() {
    int cells = 1 + random.nextInt(6);
    return random.nextBoolean()
        ? IntervalMesh.uniform(0, 1, cells)
        : GraphMesh.chain(random.doubles(cells, 0.2, 2).toArray());
  }

  /** Two by two or three by two cells, with facets of two lengths. */
  public Discretization grid() {
    return GridMesh.of(
        IntervalMesh.uniform(0, 1, 2 + random.nextInt(2)),
        IntervalMesh.uniform(0, random.nextBoolean() ? 1 : random.nextDouble(0.5, 2), 2));
  }

  /** Consecutive integers, integers with gaps, or reals in no order. */
  public Levels scalarLevels() {
    return switch (random.nextInt(4)) {
      case 0 -> Levels.of(0, 1);
      case 1 -> Levels.of(-1, 0, 1, 2);
      case 2 -> Levels.of(5, -2, 0);
      default -> Levels.of(random.doubles(4, -2, 2).toArray());
    };
  }

  /** One-hot modes, or points in the plane. */
  public Levels vectorLevels() {
    return random.nextBoolean()
        ? Levels.ofVectors(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
        : Levels.ofVectors(new double[][] {{0, 0}, {1, 0}, {-1, 2}, numbers(2)});
  }

  /** Vector levels in any norm, on a chain or a grid. */
  public ControlSpace vectorSpace() {
    return ControlSpace.builder(random.nextBoolean() ? chain() : grid(), vectorLevels())
        .norm(List.of(Norm.ONE, Norm.TWO, Norm.INFINITY).get(random.nextInt(3)))
        .build();
  }

  /** Standard normal numbers. */
  public double[] numbers(int count) {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = random.nextGaussian();
    }
    return numbers;
  }

  public int[] control(ControlSpace space) {
    return random.ints(space.cells(), 0, space.levels().count()).toArray();
  }

  /** Costs of about 1, and a radius that often binds and often is a whole number of moves. */
  public Subproblem subproblem(ControlSpace space) {
    double moves = random.nextDouble(1, 2.0 * space.cells());
    double radius = space.largestMeasure() * (random.nextBoolean() ? Math.floor(moves) : moves);
    double alpha = Math.pow(10, random.nextDouble(-2, 0.3));
    return Subproblem.of(space, alpha, radius, numbers(space.size()), control(space));
  }
}
