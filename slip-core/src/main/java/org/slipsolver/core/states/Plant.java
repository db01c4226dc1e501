package org.slipsolver.core.states;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Dynamics;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.smooth.Lagrangian;

/** A problem on a chain, one cell at a time and for one thread. Its costs are those of J. */
final class Plant {
  private final Model model;
  private final ControlSpace space;
  private final Dynamics dynamics;
  private final double[] initial;
  private final double[][] values;
  private final double[] cellLimits;
  private final double[] endLimits;
  private final boolean[] equalities;
  private final double tolerance;

  private Plant(Model model, Dynamics dynamics) {
    this.model = model;
    this.dynamics = dynamics;
    space = model.space();
    initial = dynamics.initial();
    values = IntStream.range(0, levels()).mapToObj(space.levels()::vector).toArray(double[][]::new);
    cellLimits = new double[dynamics.cellConstraints()];
    endLimits = new double[dynamics.endConstraints()];
    equalities = new boolean[cells() * cellLimits.length + endLimits.length];
    tolerance = model.isConstrained() ? model.constraints().tolerance() : 0;
    for (int i = 0; i < equalities.length && isWhole(); i++) {
      equalities[i] = model.constraints().isEquality(i);
    }
  }

  /** Empty unless the objective offers dynamics that hold all of its constraints. */
  static Optional<Plant> of(Model model) {
    return model.space().isChain()
        ? model
            .objective()
            .dynamics()
            .map(dynamics -> model.call("dynamics", () -> new Plant(model, dynamics)))
            .filter(Plant::isWhole)
        : Optional.empty();
  }

  private boolean isWhole() {
    return equalities.length == (model.isConstrained() ? model.constraints().count() : 0);
  }

  Model model() {
    return model;
  }

  int cells() {
    return space.cells();
  }

  int levels() {
    return space.levels().count();
  }

  int states() {
    return initial.length;
  }

  /** The work of one step, with that of its constraints. */
  double stepWork() {
    return dynamics.stepWork() + 8 * cellLimits.length;
  }

  boolean isConstrained() {
    return equalities.length > 0;
  }

  double[] initial() {
    return initial.clone();
  }

  double[] values(int level) {
    return values[level];
  }

  Dynamics dynamics() {
    return dynamics;
  }

  /**
   * Moves x over a cell. Returns all that this costs but the switch; infinite if the step fails.
   */
  double step(int cell, int level, double[] x) {
    double cost = dynamics.step(cell, values[level], x);
    double probe = cost;
    for (double value : x) {
      probe += value;
    }
    return Double.isFinite(probe) ? cost + levelCost(cell, level) : Double.POSITIVE_INFINITY;
  }

  /** The cost per level, and the jumps to the boundary values. */
  double levelCost(int cell, int level) {
    return space.graph().measure(cell) * space.levelCost(level)
        + model.alpha() * space.boundaryJump(cell, level);
  }

  /** What it costs that a cell takes a level after another. */
  double switchCost(int cell, int from, int to) {
    return cell == 0 || from == to
        ? 0
        : model.alpha() * space.chainLength(cell - 1) * space.jump(from, to);
  }

  double endCost(double[] x) {
    double cost = dynamics.endCost(x);
    return Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
  }

  /**
   * By how much the worst constraint at the end of a cell exceeds the tolerance; below 0 if all
   * hold. After the last cell, the end constraints count too.
   */
  double excess(int cell, int level, double[] x) {
    double worst = Double.NEGATIVE_INFINITY;
    if (cellLimits.length > 0) {
      dynamics.constrainCell(cell, values[level], x, cellLimits);
      worst = worst(cellLimits, cell * cellLimits.length, worst);
    }
    if (endLimits.length > 0 && cell == cells() - 1) {
      dynamics.constrainEnd(values[level], x, endLimits);
      worst = worst(endLimits, cells() * cellLimits.length, worst);
    }
    return worst - tolerance;
  }

  /** The excess of each of these constraints. An equality has one for each of its sides. */
  double[] excesses(int cell, int level, double[] x) {
    excess(cell, level, x);
    int count = cellLimits.length + (cell == cells() - 1 ? endLimits.length : 0);
    double[] excesses = new double[2 * count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      double value = i < cellLimits.length ? cellLimits[i] : endLimits[i - cellLimits.length];
      excesses[size++] = value - tolerance;
      if (equalities[cell * cellLimits.length + i]) {
        excesses[size++] = -value - tolerance;
      }
    }
    return Arrays.copyOf(excesses, size);
  }

  private double worst(double[] limits, int first, double before) {
    double worst = before;
    for (int i = 0; i < limits.length; i++) {
      double breach = equalities[first + i] ? Math.abs(limits[i]) : limits[i];
      if (!(breach <= worst)) {
        worst = Double.isNaN(breach) ? Double.POSITIVE_INFINITY : breach;
      }
    }
    return worst;
  }

  /** The penalty on the same constraints, for dynamics that take u. */
  double penalty(Lagrangian lagrangian, Dynamics taking, int cell, double[] u, double[] x) {
    double sum = 0;
    if (cellLimits.length > 0) {
      taking.constrainCell(cell, u, x, cellLimits);
      for (int i = 0; i < cellLimits.length; i++) {
        sum += lagrangian.penalty(cell * cellLimits.length + i, cellLimits[i]);
      }
    }
    if (endLimits.length > 0 && cell == cells() - 1) {
      taking.constrainEnd(u, x, endLimits);
      for (int i = 0; i < endLimits.length; i++) {
        sum += lagrangian.penalty(cells() * cellLimits.length + i, endLimits[i]);
      }
    }
    return sum;
  }
}
