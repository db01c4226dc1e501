package org.slipsolver.core.relaxation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.smooth.Merit;

/**
 * The fit over convex combinations of the levels. Its unknowns are each cell's weights on the
 * corners, which are the levels that span all others. Where the control enters the model
 * nonlinearly, every level is a corner and the model mixes their effects, not their values.
 */
final class Mixture {
  private static final int MAX_WEIGHTS = 1 << 26;

  private final ControlSpace space;
  private final Levels levels;
  private final boolean byWeights;
  private final int[] corners;
  private final Model plain;
  private Merit merit;

  Mixture(Model model) {
    space = model.space();
    levels = space.levels();
    if (!fits(space)) {
      throw new BadInputException(
          "a relaxation takes at most "
              + MAX_WEIGHTS
              + " cells × levels, but there are "
              + (long) space.cells() * levels.count()
              + "; use fewer of either, or the method slip");
    }
    Optional<Model> mixing = model.byWeights();
    byWeights = mixing.isPresent();
    plain = mixing.orElse(model);
    merit = new Merit(plain, Optional.empty());
    int[] ascending = levels.ascending();
    corners =
        levels.components() == 1 && levels.count() > 2 && !space.hasLevelCosts() && !byWeights
            ? new int[] {ascending[0], ascending[ascending.length - 1]}
            : IntStream.range(0, levels.count()).toArray();
  }

  static boolean fits(ControlSpace space) {
    return (long) space.cells() * space.levels().count() <= MAX_WEIGHTS;
  }

  int corners() {
    return corners.length;
  }

  /** From now on {@link #merit} and {@link #slope} hold this penalty. */
  void penalise(Lagrangian lagrangian) {
    merit = new Merit(plain, Optional.of(lagrangian));
  }

  double fit(double[] weights) {
    return plain.fit(argument(weights)) + levelCost(weights);
  }

  double merit(double[] weights) {
    return merit.value(argument(weights)) + levelCost(weights);
  }

  double[] constraints(double[] weights) {
    return plain.constraints().values(argument(weights));
  }

  /** The merit's gradient by the weights, for each unit of measure. */
  double[] slope(double[] weights) {
    double[] costs = merit.gradient(argument(weights));
    double[] slope = new double[weights.length];
    int components = levels.components();
    for (int cell = 0, i = 0; cell < space.cells(); cell++) {
      for (int corner : corners) {
        double sum = byWeights ? costs[i] : 0;
        for (int k = 0; k < components && !byWeights; k++) {
          sum += costs[cell * components + k] * levels.value(corner, k);
        }
        slope[i++] = sum / space.graph().measure(cell) + space.levelCost(corner);
      }
    }
    return slope;
  }

  /** The weights that stand for a control. */
  double[] of(int[] control) {
    if (corners.length == levels.count()) {
      return Model.weightsOf(control, corners.length);
    }
    double low = levels.value(corners[0], 0);
    double[] weights = new double[2 * control.length];
    for (int cell = 0; cell < control.length; cell++) {
      weights[2 * cell + 1] =
          (levels.value(control[cell], 0) - low) / (levels.value(corners[1], 0) - low);
      weights[2 * cell] = 1 - weights[2 * cell + 1];
    }
    return weights;
  }

  /** The same as weights of all levels: a scalar value is written with the two levels around it. */
  double[] onLevels(double[] weights) {
    int count = levels.count();
    if (corners.length == count) {
      return weights;
    }
    int[] ascending = levels.ascending();
    double[] values = argument(weights);
    double[] paired = new double[values.length * count];
    for (int cell = 0; cell < values.length; cell++) {
      int upper = 1;
      while (upper < count - 1 && levels.value(ascending[upper], 0) < values[cell]) {
        upper++;
      }
      double low = levels.value(ascending[upper - 1], 0);
      double share =
          Math.max(
              0, Math.min(1, (values[cell] - low) / (levels.value(ascending[upper], 0) - low)));
      paired[cell * count + ascending[upper - 1]] = 1 - share;
      paired[cell * count + ascending[upper]] = share;
    }
    return paired;
  }

  private double levelCost(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length && space.hasLevelCosts(); i++) {
      sum +=
          weights[i]
              * space.graph().measure(i / corners.length)
              * space.levelCost(corners[i % corners.length]);
    }
    return sum;
  }

  /** What the model takes. */
  private double[] argument(double[] weights) {
    if (byWeights) {
      return weights;
    }
    double[] values = new double[space.size()];
    int components = levels.components();
    for (int cell = 0, i = 0; cell < space.cells(); cell++) {
      for (int corner : corners) {
        for (int k = 0; k < components; k++) {
          values[cell * components + k] += weights[i] * levels.value(corner, k);
        }
        i++;
      }
    }
    return values;
  }
}
