package org.slipsolver.core.rounding;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.core.search.Model;
import org.slipsolver.core.search.Stopped;

/**
 * Minimises the fit over convex combinations of the levels, by accelerated projected gradient steps
 * that restart whenever the fit rises. The unknowns are each cell's weights on the levels.
 */
public final class Relaxation {
  private static final double TOLERANCE = 1e-5;

  private final Model model;
  private final ControlSpace space;
  private final Levels levels;
  private final int count;

  public Relaxation(Model model) {
    this.model = model;
    space = model.space();
    levels = space.levels();
    count = levels.count();
  }

  /** The best weights found, at {@code cell * levels + level}. */
  public double[] minimise(int steps, Limits limits) {
    double[] best = new double[space.cells() * count];
    Arrays.fill(best, 1.0 / count);
    try {
      double least = fit(best);
      double[] probe = best;
      double rate = 1;
      int run = 0;
      for (int step = 0; step < steps && Double.isFinite(least) && !limits.shouldStop(); step++) {
        double here = fit(probe);
        double[] next = best;
        double value = Double.POSITIVE_INFINITY;
        if (Double.isFinite(here)) {
          double[] slope = gradient(probe);
          if (run == 0 && linearGain(probe, slope) <= TOLERANCE * Math.abs(least)) {
            break;
          }
          rate *= step < 50 ? 4 : 1.1;
          for (int halving = 0; halving < 200; halving++, rate /= 2) {
            next = descend(probe, slope, rate);
            value = fit(next);
            if (value <= here + quadraticModel(probe, next, slope, rate)) {
              break;
            }
          }
        }
        if (value < least) {
          probe = extrapolate(best, next, run / (run + 3.0));
          best = next;
          least = value;
          run++;
        } else if (run == 0) {
          break;
        } else {
          probe = best;
          run = 0;
        }
      }
      return onNeighbours(best);
    } catch (Stopped e) {
      return onNeighbours(best);
    }
  }

  /** Writes each scalar value with the two levels around it, unless that changes its cost. */
  private double[] onNeighbours(double[] weights) {
    if (levels.components() > 1 || count == 1 || space.hasLevelCosts()) {
      return weights;
    }
    int[] ascending = levels.ascending();
    double[] values = values(weights);
    double[] paired = new double[weights.length];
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

  private double fit(double[] weights) {
    double sum = model.fit(values(weights));
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * measure(i) * space.levelCost(i % count);
    }
    return sum;
  }

  private double[] gradient(double[] weights) {
    double[] costs = model.gradient(values(weights));
    double[] slope = new double[weights.length];
    for (int i = 0; i < slope.length; i++) {
      slope[i] = measure(i) * space.levelCost(i % count);
      for (int k = 0; k < levels.components(); k++) {
        slope[i] += costs[i / count * levels.components() + k] * levels.value(i % count, k);
      }
    }
    return slope;
  }

  private double[] values(double[] weights) {
    double[] values = new double[space.size()];
    for (int i = 0; i < weights.length; i++) {
      for (int k = 0; k < levels.components(); k++) {
        values[i / count * levels.components() + k] += weights[i] * levels.value(i % count, k);
      }
    }
    return values;
  }

  /** The most that the linearised fit can fall, which bounds the error of a convex one. */
  private double linearGain(double[] weights, double[] slope) {
    double gain = 0;
    for (int at = 0; at < weights.length; at += count) {
      double least = Arrays.stream(slope, at, at + count).min().orElseThrow();
      for (int i = at; i < at + count; i++) {
        gain += weights[i] * (slope[i] - least);
      }
    }
    return gain;
  }

  private double quadraticModel(double[] from, double[] to, double[] slope, double rate) {
    double change = 0;
    for (int i = 0; i < from.length; i++) {
      double move = to[i] - from[i];
      change += move * (slope[i] + measure(i) * move / (2 * rate));
    }
    return change;
  }

  private double[] descend(double[] weights, double[] slope, double rate) {
    double[] moved = new double[weights.length];
    Arrays.setAll(moved, i -> weights[i] - rate * slope[i] / measure(i));
    return project(moved);
  }

  private double[] extrapolate(double[] from, double[] to, double momentum) {
    double[] moved = new double[to.length];
    Arrays.setAll(moved, i -> to[i] + momentum * (to[i] - from[i]));
    return project(moved);
  }

  /** Moves each cell's weights, in place, to the nearest that are not negative and sum to 1. */
  private double[] project(double[] weights) {
    for (int at = 0; at < weights.length; at += count) {
      double[] sorted = Arrays.copyOfRange(weights, at, at + count);
      Arrays.sort(sorted);
      double top = sorted[count - 1];
      double sum = 0;
      double shift = Double.NEGATIVE_INFINITY;
      for (int kept = 1; kept <= count; kept++) {
        sum += sorted[count - kept] - top;
        shift = Math.max(shift, (sum - 1) / kept);
      }
      for (int i = at; i < at + count; i++) {
        weights[i] = Math.max(0, weights[i] - top - shift);
      }
    }
    return weights;
  }

  private double measure(int index) {
    return space.graph().measure(index / count);
  }
}
