package org.slipsolver.core.relaxation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.core.fit.Model;

/**
 * Minimises J, its total variation included, over real values between the levels. It takes
 * accelerated proximal gradient steps on one mesh, with each cell weighed by its measure.
 */
final class ProximalGradient {
  private static final int POWER_STEPS = 4;

  /** The steps allow for this multiple of the largest curvature seen. */
  private static final double CAUTION = 1.1;

  /** A fit with no curvature gets steps that cross the box about this many times. */
  private static final double LONGEST_STEP = 100;

  /** The share of the box by which the values must still move, in the mean, to go on. */
  private static final double AT_REST = 1e-7;

  private final Model model;
  private final LevelHull hull;
  private final JumpShrinkage jumps;
  private final double[] measures;

  /** The square norm of the box's diagonal. */
  private final double extent;

  private double[] values;
  private double curvature;

  /** Starts in the middle of the box. */
  ProximalGradient(Model model) {
    this.model = model;
    ControlSpace space = model.space();
    GraphMesh mesh = space.graph();
    int components = space.levels().components();
    hull = new LevelHull(space);
    jumps = new JumpShrinkage(space, model.alpha());
    measures = new double[space.size()];
    Arrays.setAll(measures, i -> mesh.measure(i / components));
    values = new double[space.size()];
    Arrays.setAll(values, i -> (hull.low(i % components) + hull.high(i % components)) / 2);
    double[] corner = new double[space.size()];
    Arrays.setAll(corner, i -> hull.low(i % components));
    extent = 4 * squareDistance(values, corner);
  }

  /** Starts where the steps on a coarser mesh have got to. */
  ProximalGradient(Model model, ProximalGradient coarser) {
    this(model);
    values = coarser.valuesOn(model);
    curvature = coarser.curvature;
  }

  Model model() {
    return model;
  }

  JumpShrinkage jumps() {
    return jumps;
  }

  /** The values so far, on this mesh or a finer one of the same sequence. */
  double[] valuesOn(Model finer) {
    int components = model.space().levels().components();
    int[] own = new int[model.space().cells()];
    Arrays.setAll(own, cell -> cell);
    int[] parents = finer.link().fromFinest(model.link().toFinest(own));
    double[] spread = new double[finer.space().size()];
    Arrays.setAll(spread, i -> values[parents[i / components] * components + i % components]);
    return spread;
  }

  /** Takes up to this many steps. It ends early where the objective rejects the values. */
  void descend(int steps) {
    if (extent == 0 || Double.isInfinite(model.fit(values))) {
      return;
    }
    double[] probe = values;
    double[] gradient = model.gradient(probe);
    curvature = curvature > 0 ? curvature : firstCurvature(gradient);
    for (int step = 0, streak = 0; step < steps && curvature > 0; step++) {
      double[] next = proximalStep(probe, gradient, 1 / (CAUTION * curvature));
      streak = turnsBack(probe, next) ? 0 : streak + 1;
      double[] ahead = extrapolate(next, streak / (streak + 3.0));
      if (Double.isInfinite(model.fit(ahead))) {
        return;
      }
      double[] gradientAhead = model.gradient(ahead);
      noteCurvature(probe, gradient, ahead, gradientAhead);
      boolean atRest =
          squareDistance(next, probe) + squareDistance(next, values) <= AT_REST * AT_REST * extent;
      values = next;
      probe = ahead;
      gradient = gradientAhead;
      if (atRest) {
        return;
      }
    }
  }

  /** The projection is the same rising function in each cell, so it may follow the shrinkage. */
  private double[] proximalStep(double[] probe, double[] gradient, double rate) {
    double[] next = new double[probe.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = probe[i] - rate * gradient[i] / measures[i];
    }
    jumps.shrink(next, rate);
    hull.project(next, rate);
    return next;
  }

  /** Whether the step from the probe goes against the momentum, which is then dropped. */
  private boolean turnsBack(double[] probe, double[] next) {
    double product = 0;
    for (int i = 0; i < next.length; i++) {
      product += measures[i] * (probe[i] - next[i]) * (next[i] - values[i]);
    }
    return product > 0;
  }

  private double[] extrapolate(double[] next, double momentum) {
    double[] ahead = new double[next.length];
    for (int i = 0; i < next.length; i++) {
      ahead[i] = next[i] + momentum * (next[i] - values[i]);
    }
    hull.project(ahead, 0);
    return ahead;
  }

  /** By power iteration on differences of gradients. The steps raise it where it is too low. */
  private double firstCurvature(double[] gradient) {
    double[] direction = new SplittableRandom(0).doubles(values.length, -0.5, 1).toArray();
    double[] origin = new double[values.length];
    for (int step = 0; step < POWER_STEPS && squareDistance(direction, origin) > 0; step++) {
      double scale = Math.sqrt(extent / squareDistance(direction, origin)) / 16;
      double[] moved = new double[values.length];
      Arrays.setAll(moved, i -> values[i] + scale * direction[i]);
      hull.project(moved, 0);
      if (Double.isInfinite(model.fit(moved))) {
        break;
      }
      double[] other = model.gradient(moved);
      noteCurvature(values, gradient, moved, other);
      Arrays.setAll(direction, i -> (other[i] - gradient[i]) / measures[i]);
    }
    return Math.max(curvature, Math.sqrt(squareChange(gradient, origin) / extent) / LONGEST_STEP);
  }

  private void noteCurvature(double[] from, double[] gradient, double[] to, double[] other) {
    double distance = squareDistance(from, to);
    if (distance > AT_REST * AT_REST * extent) {
      curvature = Math.max(curvature, Math.sqrt(squareChange(gradient, other) / distance));
    }
  }

  private double squareDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += measures[i] * (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** The same for gradients, which are integrals over the cells. */
  private double squareChange(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]) / measures[i];
    }
    return sum;
  }
}
