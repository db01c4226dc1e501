package org.slipsolver.core.states;

import java.util.Arrays;
import java.util.Optional;

/**
 * The cost to go of a plant with one state, as a {@link CostCurve} for each node and mode. It is
 * exact up to rounding, which only ever lowers it. If the modes leave out the rules, it is a bound.
 *
 * <p>A pass forwards finds the states that each mode can reach. A pass backwards pulls the curves
 * through each level's step, and keeps the lowest.
 */
final class ExactCostToGo implements CostToGo {
  /** A horizon is too long if curves of so many pieces would not fit, since few have less. */
  private static final int LEAST_PIECES = 100;

  /** The work for each piece of two curves of which the lower is taken. */
  private static final double MERGE_WORK = 8;

  /** Pieces become one if their costs differ by this share of the costs' size. */
  private static final double SAME_COST = 1e-14;

  private final Plant plant;
  private final Modes modes;

  /** By cell and level. They end at the first node that no state reaches. */
  private final OneStateStep[][] steps;

  /** By node and mode. */
  private final StateRange[][] reached;

  private final CostCurve[][] curves;
  private double magnitude;
  private double work;

  private ExactCostToGo(Plant plant, Modes modes) {
    this.plant = plant;
    this.modes = modes;
    steps = new OneStateStep[plant.cells()][];
    reached = new StateRange[plant.cells() + 1][];
    curves = new CostCurve[plant.cells() + 1][];
  }

  /** Empty if the curves would take more work or more pieces, or if a step is irregular. */
  static Optional<ExactCostToGo> of(Plant plant, double mostWork, double mostPieces) {
    double mostModes =
        Math.min(mostPieces, mostWork / MERGE_WORK / plant.levels()) / LEAST_PIECES / plant.cells();
    Modes modes = Modes.of(plant, mostModes);
    if (modes.meanCount() > mostModes) {
      return Optional.empty();
    }
    ExactCostToGo costs = new ExactCostToGo(plant, modes);
    try {
      costs.goForwards();
      return costs.goBackwards(mostWork, mostPieces) ? Optional.of(costs) : Optional.empty();
    } catch (OneStateStep.Irregular e) {
      return Optional.empty();
    }
  }

  @Override
  public Modes modes() {
    return modes;
  }

  @Override
  public double at(int node, int mode, double[] x) {
    return curves[node][mode].at(x[0]);
  }

  /** The size of the terms that a cost is the sum of. */
  double magnitude() {
    return magnitude;
  }

  private void goForwards() {
    StateRange first = new StateRange(plant.initial()[0], plant.initial()[0]);
    reached[0] =
        new StateRange[] {
          first.widened(OneStateStep.NOISE * first.size() + OneStateStep.LEAST_MARGIN)
        };
    for (int cell = 0; cell < plant.cells(); cell++) {
      plant.model().checkLimits();
      StateRange all = Arrays.stream(reached[cell]).reduce(StateRange.EMPTY, StateRange::hull);
      StateRange[] after = new StateRange[modes.count(cell + 1)];
      Arrays.fill(after, StateRange.EMPTY);
      steps[cell] = new OneStateStep[all.isEmpty() ? 0 : plant.levels()];
      double costSize = 0;
      for (int level = 0; level < steps[cell].length; level++) {
        OneStateStep step = new OneStateStep(plant, cell, level, all);
        steps[cell][level] = step;
        costSize = Math.max(costSize, step.costSize());
        for (int mode = 0; mode < modes.count(cell); mode++) {
          int next = modes.next(cell, mode, level);
          if (next >= 0 && !reached[cell][mode].isEmpty()) {
            after[next] = after[next].hull(step.image(reached[cell][mode]));
          }
        }
      }
      magnitude += costSize;
      reached[cell + 1] = after;
    }
  }

  /** False as soon as the cells that are left, if they are like the last, would exceed a limit. */
  private boolean goBackwards(double mostWork, double mostPieces) {
    CostCurve.Builder builder = new CostCurve.Builder(SAME_COST * magnitude);
    builder.add(-Double.MAX_VALUE, Double.MAX_VALUE, 0, 0);
    curves[plant.cells()] = new CostCurve[modes.count(plant.cells())];
    Arrays.fill(curves[plant.cells()], builder.build());
    double pieces = 0;
    for (int cell = plant.cells() - 1; cell >= 0; cell--) {
      plant.model().checkLimits();
      double workBefore = work;
      fill(cell, builder);
      double added = Arrays.stream(curves[cell]).mapToDouble(CostCurve::pieces).sum();
      pieces += added;
      if (pieces + cell * added > mostPieces || work + cell * (work - workBefore) > mostWork) {
        return false;
      }
    }
    return true;
  }

  private void fill(int cell, CostCurve.Builder builder) {
    CostCurve[] lowest = new CostCurve[modes.count(cell)];
    Arrays.fill(lowest, CostCurve.NOWHERE);
    for (int level = 0; level < steps[cell].length; level++) {
      OneStateStep step = steps[cell][level];
      CostCurve[] pulledBack = new CostCurve[modes.count(cell + 1)];
      for (int mode = 0; mode < lowest.length; mode++) {
        int next = modes.next(cell, mode, level);
        StateRange range = reached[cell][mode];
        if (next < 0 || range.isEmpty()) {
          continue;
        }
        if (pulledBack[next] == null) {
          pulledBack[next] = step.pullBack(curves[cell + 1][next], builder);
          work += step.pieceWork() * curves[cell + 1][next].pieces();
        }
        work += MERGE_WORK * (lowest[mode].pieces() + pulledBack[next].pieces());
        double switchCost = plant.switchCost(cell, modes.lastLevel(cell, mode), level);
        lowest[mode] =
            lowest[mode].lower(pulledBack[next], switchCost, range.low(), range.high(), builder);
      }
    }
    curves[cell] = lowest;
  }
}
