package org.slipsolver.core.smooth;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.core.fit.Model;

/**
 * Convex combinations of the levels. Its unknowns come first in a vector x: each cell's weights on
 * the corners, which are not negative and sum to 1. Where the control enters a fit nonlinearly, the
 * fit takes the weights and mixes the levels' effects, not their values.
 */
public final class Mixture {
  private final ControlSpace space;
  private final Levels levels;
  private final boolean byWeights;
  private final int[] corners;
  private final double[] measures;
  private final double whole;

  private Mixture(ControlSpace space, double[] measures, boolean byWeights, int[] corners) {
    this.space = space;
    this.measures = measures;
    this.byWeights = byWeights;
    this.corners = corners;
    levels = space.levels();
    whole = Arrays.stream(measures).sum();
  }

  /** Every level is a corner. The cells have these measures, up to a common factor. */
  public static Mixture ofAllLevels(ControlSpace space, double[] measures, boolean byWeights) {
    return new Mixture(
        space, measures, byWeights, IntStream.range(0, space.levels().count()).toArray());
  }

  /**
   * The same, but with only the lowest and the highest level as corners where they span the others.
   */
  Mixture withFewestCorners() {
    int[] ascending = levels.ascending();
    return levels.components() == 1 && levels.count() > 2 && !space.hasLevelCosts() && !byWeights
        ? new Mixture(
            space, measures, false, new int[] {ascending[0], ascending[ascending.length - 1]})
        : this;
  }

  /** The number of weights. */
  public int size() {
    return measures.length * corners.length;
  }

  public double[] even() {
    double[] weights = new double[size()];
    Arrays.fill(weights, 1.0 / corners.length);
    return weights;
  }

  /** The weights that stand for a control. */
  public double[] of(int[] control) {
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
  public double[] onLevels(double[] weights) {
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

  /** What the fit takes. */
  public double[] argument(double[] x) {
    if (byWeights) {
      return Arrays.copyOf(x, size());
    }
    int components = levels.components();
    double[] values = new double[measures.length * components];
    for (int cell = 0, i = 0; cell < measures.length; cell++) {
      for (int corner : corners) {
        for (int k = 0; k < components && x[i] != 0; k++) {
          values[cell * components + k] += x[i] * levels.value(corner, k);
        }
        i++;
      }
    }
    return values;
  }

  /** The cost of a cell's levels for each unit of its measure. */
  public double levelCost(double[] x, int cell) {
    double sum = 0;
    for (int k = 0; k < corners.length; k++) {
      sum += x[cell * corners.length + k] * space.levelCost(corners[k]);
    }
    return sum;
  }

  /**
   * Writes the gradient by the weights of a fit and the level costs, given the fit's by its
   * argument.
   *
   * @param factor by which the measures are multiplied
   */
  public void pullBack(double[] byArgument, double factor, double[] gradient) {
    int components = levels.components();
    for (int cell = 0, i = 0; cell < measures.length; cell++) {
      for (int corner : corners) {
        double sum =
            factor * measures[cell] * space.levelCost(corner) + (byWeights ? byArgument[i] : 0);
        for (int k = 0; k < components && !byWeights; k++) {
          sum += byArgument[cell * components + k] * levels.value(corner, k);
        }
        gradient[i++] = sum;
      }
    }
  }

  /** For {@link Region#metric}: a large change is one of all cells. */
  public double metric(int i) {
    return whole / measures[i / corners.length];
  }

  /** Moves the weights to the nearest that are allowed. */
  public void project(double[] x) {
    int count = corners.length;
    double[] sorted = new double[count];
    for (int at = 0; at < size(); at += count) {
      System.arraycopy(x, at, sorted, 0, count);
      Arrays.sort(sorted);
      double top = sorted[count - 1];
      double sum = 0;
      double shift = Double.NEGATIVE_INFINITY;
      for (int kept = 1; kept <= count; kept++) {
        sum += sorted[count - kept] - top;
        shift = Math.max(shift, (sum - 1) / kept);
      }
      for (int i = at; i < at + count; i++) {
        x[i] = Math.max(0, x[i] - top - shift);
      }
    }
  }

  public void describeFace(double[] x, Face face) {
    for (int at = 0; at < size(); at += corners.length) {
      face.addSimplex(x, at, at + corners.length);
    }
  }

  /**
   * Gives a random run of cells, a share of all, to a corner that does not lead on the first of
   * them.
   */
  public void change(double[] x, double share, SplittableRandom random) {
    int count = corners.length;
    int length = Math.max(1, (int) (share * measures.length));
    int from = random.nextInt(measures.length - length + 1);
    int leading = 0;
    for (int k = 1; k < count; k++) {
      leading = x[from * count + k] > x[from * count + leading] ? k : leading;
    }
    int other = (leading + 1 + random.nextInt(Math.max(1, count - 1))) % count;
    for (int i = from * count; i < (from + length) * count; i++) {
      x[i] = i % count == other ? 1 : 0;
    }
  }

  /** The most that a linear function can fall from x, which bounds the error of a convex one. */
  public double linearGain(double[] x, double[] slopes) {
    double sum = 0;
    for (int at = 0; at < size(); at += corners.length) {
      double least = Arrays.stream(slopes, at, at + corners.length).min().orElseThrow();
      for (int i = at; i < at + corners.length; i++) {
        sum += x[i] * (slopes[i] - least);
      }
    }
    return sum;
  }
}
