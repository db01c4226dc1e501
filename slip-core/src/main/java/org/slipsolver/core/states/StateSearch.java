package org.slipsolver.core.states;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.RandomControl;
import org.slipsolver.core.smooth.Lagrangian;

/** Beams through one plant, each sized to a budget of work. For one thread. */
public final class StateSearch {
  private static final int SAMPLES = 32;
  private static final int LEAST_SIDE = 6;
  private static final int MOST_SIDE = 256;
  private static final int LEAST_WIDTH = 12;
  private static final int MOST_WIDTH = 2000;

  /** The most numbers in a table of a grid, and in the trail of a beam. */
  private static final double MOST_STORED = 1.5e7;

  private final Plant plant;

  private final long seed;

  /** The best quarter of some random controls; empty until they are needed. */
  private List<Course> samples = List.of();

  private StateSearch(Plant plant, long seed) {
    this.plant = plant;
    this.seed = seed;
  }

  /** Empty unless the objective offers dynamics that hold all of its constraints. */
  public static Optional<StateSearch> of(Model model, long seed) {
    return Plant.of(model).map(plant -> new StateSearch(plant, seed));
  }

  /**
   * With the cost to go from a grid that holds the trajectories of some controls and, if it is
   * wide, those of good random ones. Empty if the work pays for too few points.
   */
  public Optional<int[]> onGrid(List<int[]> controls, boolean wide, double work) {
    Modes modes = Modes.of(plant, work / plant.cells() / (20 * Math.pow(16, plant.states())));
    double points =
        Math.min(
            0.8 * work / GridCostToGo.work(plant, modes),
            MOST_STORED / plant.cells() / modes.meanCount());
    int side = (int) Math.min(MOST_SIDE, Math.pow(points, 1.0 / plant.states()));
    if (side < LEAST_SIDE) {
      return Optional.empty();
    }
    return guarded(
        () -> beam(new GridCostToGo(plant, modes, region(controls, wide), side), 0.2 * work));
  }

  /**
   * With the cost to go to second order about a control that may mix levels. Empty if that cannot
   * be simulated, or if the work does not pay for so many states.
   *
   * @param weights each level's share of each cell, at {@code cell * levels + level}
   */
  public Optional<int[]> near(double[] weights, Optional<Lagrangian> lagrangian, double work) {
    if (!affordsNear(work)) {
      return Optional.empty();
    }
    return guarded(
        () ->
            Reference.of(plant, weights, lagrangian.map(Lagrangian::smoothed))
                .flatMap(
                    reference ->
                        beam(
                            new QuadraticCostToGo(
                                plant, modes(work), reference, region(List.of(), true)),
                            work)));
  }

  /** Whether some work comes close to paying for {@link #near}. */
  public boolean affordsNear(double work) {
    return QuadraticCostToGo.work(plant) + LEAST_WIDTH * Beam.work(plant) <= 8 * work;
  }

  /** By the cost so far alone, which needs no control that can be simulated. */
  public Optional<int[]> blind(double work) {
    return LEAST_WIDTH * Beam.work(plant) > 8 * work
        ? Optional.empty()
        : guarded(() -> beam(CostToGo.none(modes(work)), work));
  }

  private StateBoxes region(List<int[]> controls, boolean wide) {
    if (samples.isEmpty()) {
      SplittableRandom random = new SplittableRandom(seed);
      long count = (long) Math.max(4, Math.min(SAMPLES, 2e7 / plant.cells() / plant.stepWork()));
      samples =
          Stream.generate(() -> Course.of(plant, RandomControl.of(plant.model().space(), random)))
              .limit(count)
              .sorted(Course.BEST_FIRST)
              .limit(count / 4)
              .toList();
    }
    List<Course> given = controls.stream().map(control -> Course.of(plant, control)).toList();
    StateBoxes all =
        StateBoxes.around(
            plant,
            Stream.concat(given.stream(), samples.stream()).toList(),
            new double[plant.states()]);
    double[] leastReach = new double[plant.states()];
    Arrays.setAll(leastReach, i -> 0.03 * all.meanReach(i));
    return wide ? all : StateBoxes.around(plant, given, leastReach);
  }

  private Modes modes(double work) {
    return Modes.of(plant, work / plant.cells() / (60.0 * plant.levels()));
  }

  private Optional<int[]> beam(CostToGo ahead, double work) {
    double tried = ahead.levels(0).map(some -> (double) some.length / plant.levels()).orElse(1.0);
    double width =
        Math.min(
            MOST_WIDTH, Math.min(work / (tried * Beam.work(plant)), MOST_STORED / plant.cells()));
    return new Beam(plant, ahead, (int) Math.max(LEAST_WIDTH, width)).search();
  }

  private Optional<int[]> guarded(Supplier<Optional<int[]>> search) {
    return plant.model().call("dynamics", search);
  }
}
