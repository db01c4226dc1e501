package org.slipsolver.core.states;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.Dynamics;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * A control, which may mix levels, and its trajectory. The costs of its steps hold the penalty on
 * the constraints, and that of the last holds the end cost.
 */
final class Reference {
  private final Plant plant;
  private final Optional<Lagrangian> lagrangian;
  private final double[] weights;
  private final Dynamics dynamics;
  private final boolean byWeights;
  private final double[] u;
  private final double[] states;
  private double levelCost;
  private int loaded = -1;

  /** Takes each level's weight on each cell, at {@code cell * levels + level}. */
  private Reference(Plant plant, double[] weights, Optional<Lagrangian> lagrangian) {
    this.plant = plant;
    this.weights = weights;
    this.lagrangian = lagrangian;
    Optional<Dynamics> mixing =
        plant.model().byWeights().flatMap(model -> model.objective().dynamics());
    byWeights = mixing.isPresent();
    dynamics = mixing.orElse(plant.dynamics());
    u = new double[byWeights ? plant.levels() : plant.values(0).length];
    states = Arrays.copyOf(plant.initial(), (plant.cells() + 1) * plant.states());
  }

  /** Empty if the control cannot be simulated. */
  static Optional<Reference> of(Plant plant, double[] weights, Optional<Lagrangian> lagrangian) {
    Reference reference = new Reference(plant, weights, lagrangian);
    double[] x = plant.initial();
    for (int cell = 0; cell < plant.cells(); cell++) {
      if (!Double.isFinite(reference.step(cell, x) + Arrays.stream(x).sum())) {
        return Optional.empty();
      }
      System.arraycopy(x, 0, reference.states, (cell + 1) * x.length, x.length);
    }
    return Optional.of(reference);
  }

  double state(int node, int i) {
    return states[node * plant.states() + i];
  }

  void load(int node, double[] x) {
    System.arraycopy(states, node * x.length, x, 0, x.length);
  }

  /**
   * From 0 to ¼: how freely a level's share of a cell could go either way, given its neighbours.
   */
  double freedom(int cell, int level) {
    int levels = plant.levels();
    double share = (weights[(cell - 1) * levels + level] + weights[cell * levels + level]) / 2;
    return share * (1 - share);
  }

  /** Moves x over a cell with the reference's control, and returns the cost. */
  double step(int cell, double[] x) {
    if (cell != loaded) {
      mix(cell);
    }
    return dynamics.step(cell, u, x) + levelCost + afterStep(dynamics, cell, u, x);
  }

  /** The same at one level. */
  double stepAt(int cell, int level, double[] x) {
    return plant.step(cell, level, x) + afterStep(plant.dynamics(), cell, plant.values(level), x);
  }

  private double afterStep(Dynamics taking, int cell, double[] values, double[] x) {
    return (cell == plant.cells() - 1 ? plant.endCost(x) : 0)
        + (lagrangian.isPresent() ? plant.penalty(lagrangian.get(), taking, cell, values, x) : 0);
  }

  private void mix(int cell) {
    loaded = cell;
    levelCost = 0;
    Arrays.fill(u, 0);
    for (int level = 0; level < plant.levels(); level++) {
      double weight = weights[cell * plant.levels() + level];
      levelCost += weight * plant.levelCost(cell, level);
      for (int k = 0; k < u.length; k++) {
        u[k] += weight * (!byWeights ? plant.values(level)[k] : k == level ? 1 : 0);
      }
    }
  }

  /** Some scalar levels that follow each other in size, around the reference's value on a cell. */
  int[] levelsAround(int cell, int[] ascending, int count) {
    double rank = 0;
    for (int k = 0; k < ascending.length; k++) {
      rank += k * weights[cell * ascending.length + ascending[k]];
    }
    int first = Math.max(0, Math.min(ascending.length - count, (int) Math.round(rank) - count / 2));
    return Arrays.copyOfRange(ascending, first, first + count);
  }
}
