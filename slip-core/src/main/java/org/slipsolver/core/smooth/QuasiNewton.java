package org.slipsolver.core.smooth;

import static org.slipsolver.core.smooth.Vectors.dot;
import static org.slipsolver.core.smooth.Vectors.sum;
import static org.slipsolver.core.smooth.Vectors.times;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS on a {@link Region}. A projected gradient step shows which bounds hold; the
 * quasi-Newton step moves along that face, and the line search is projected too.
 */
final class QuasiNewton {

  /** What is minimised. Nobody changes a vector that has been passed. */
  interface Function {
    double value(double[] x);

    double[] gradient(double[] x);

    /** The gradient at a vector to which the search moves. */
    default double[] moveTo(double[] x) {
      return gradient(x);
    }
  }

  private static final int BACKTRACKS = 25;

  /** So many steps in a row must gain less than the tolerance. */
  private static final int SMALL_STEPS = 3;

  /** The length of the first step, as a share of a large change. */
  private static final double FIRST_STEP = 0.01;

  /** A step must gain this share of what the slope promises. */
  private static final double SUFFICIENT = 1e-4;

  /** A step that gains this share of it has met little curvature, and is tried longer. */
  private static final double STRAIGHT = 0.9;

  /** With fewer, one step across a kink or into a penalty would shorten all that follow. */
  private static final int RECENT = 6;

  /** By this factor a step is tried longer, for as long as it gains that much more. */
  private static final double STRETCH = 4;

  private static final double MUCH_MORE = 1.1;

  /** A step that promises less than this share of the tolerance is not shortened further. */
  private static final double NEGLIGIBLE = 0.01;

  private final Region region;
  private final double[] metric;

  /** It carries over to the next function, which is taken to be a similar one. */
  private final Curvature curvature;

  /** The inverse of the curvature, as a multiple of the metric; 0 until it is known. */
  private double scale;

  /**
   * What the last steps say of it. Along a face the largest counts, as the remembered steps see to
   * the stiff directions.
   */
  private final double[] recent = new double[RECENT];

  private int turn;

  private double[] x;
  private double value;

  /** The shortest trial of the last line search that had a value, but gained too little. */
  private double @Nullable [] overshot;

  QuasiNewton(Region region, double[] start, double gradientWork) {
    this.region = region;
    x = start;
    metric = region.metric(start);
    curvature = new Curvature(new Face(region, start), start.length, gradientWork);
  }

  /** Goes on until some steps in a row gain less than the tolerance; false if it is stopped. */
  boolean minimise(Function function, double tolerance, BooleanSupplier mayGoOn) {
    value = function.value(x);
    double[] gradient = finite(function.moveTo(x));
    for (int small = 0; small < SMALL_STEPS; ) {
      if (!mayGoOn.getAsBoolean()) {
        return false;
      }
      double[] from = x;
      double before = value;
      if (search(function, gradient, direction(gradient), tolerance)) {
        double[] next = finite(function.moveTo(x));
        double[] step = sum(x, -1, from);
        double[] change = sum(next, -1, gradient);
        curvature.learn(step, change);
        rescale(step, change);
        if (dot(next, step) < STRAIGHT * dot(gradient, step)) {
          learnKink(function, next);
        }
        gradient = next;
      } else if (curvature.isKnown() && small > 0) {
        curvature.forget();
      } else {
        learnKink(function, gradient);
      }
      small = before - value > tolerance ? 0 : small + 1;
    }
    return true;
  }

  /**
   * A line search that falls short where the slope has hardly changed has met a kink. Steps must go
   * along it.
   */
  private void learnKink(Function function, double[] gradient) {
    if (overshot != null) {
      curvature.learn(sum(overshot, -1, x), sum(finite(function.gradient(overshot)), -1, gradient));
    }
  }

  /**
   * Takes the scale from a step, by the part of the gradient's change that lies along the present
   * face.
   */
  private void rescale(double[] step, double[] change) {
    Face face = new Face(region, x);
    double[] along = face.project(change);
    double inverse = dot(step, change) / dot(times(face.pick(metric), along), along);
    if (inverse > 0 && Double.isFinite(inverse)) {
      scale = inverse;
      recent[turn++ % RECENT] = inverse;
    }
  }

  private double[] direction(double[] gradient) {
    double[] scaled = times(metric, gradient);
    if (scale == 0) {
      scale = FIRST_STEP / Math.max(Math.sqrt(dot(scaled, gradient)), 1e-150);
    }
    double[] reached = sum(x, -scale, scaled);
    region.project(reached);
    Face face = new Face(region, reached);
    double[] direction = sum(reached, -1, x);
    face.subtract(direction, face.project(direction));
    double[] diagonal = face.pick(metric);
    double softest = Arrays.stream(recent).reduce(scale, Math::max);
    Arrays.setAll(diagonal, i -> softest * diagonal[i]);
    double[] newton = face.project(gradient);
    curvature.solve(face, diagonal, newton);
    face.subtract(direction, newton);
    return direction;
  }

  /** Moves x if some length lowers the value enough. */
  private boolean search(
      Function function, double[] gradient, double[] direction, double tolerance) {
    overshot = null;
    double size = lengthSquared(direction);
    double longest = 1 / Math.sqrt(size);
    double length = Math.min(1, longest);
    for (int tries = 0; tries < BACKTRACKS && size > 0; tries++) {
      double[] tried = moved(direction, length);
      double slope = dot(gradient, sum(tried, -1, x));
      if (slope >= 0) {
        length /= STRETCH;
        continue;
      }
      double gain = value - function.value(tried);
      if (gain > -SUFFICIENT * slope) {
        accept(
            function,
            direction,
            tried,
            gain,
            tries == 0 && gain > -STRAIGHT * slope ? length : longest,
            longest);
        return true;
      }
      overshot = Double.isFinite(gain) ? tried : overshot;
      if (-slope < NEGLIGIBLE * tolerance) {
        return false;
      }
      // The minimum of the parabola through the value, the slope and the trial.
      length *= Math.max(0.1, Math.min(0.5, slope / (2 * (slope + gain))));
    }
    return false;
  }

  /** Takes a step, or a longer one for as long as that gains much more. */
  private void accept(
      Function function,
      double[] direction,
      double[] first,
      double firstGain,
      double length,
      double longest) {
    double[] best = first;
    double gain = firstGain;
    for (double longer = STRETCH * length; longer < longest; longer *= STRETCH) {
      double[] tried = moved(direction, longer);
      double more = value - function.value(tried);
      if (!(more > MUCH_MORE * gain)) {
        break;
      }
      best = tried;
      gain = more;
      scale *= curvature.isKnown() ? 1 : STRETCH;
    }
    x = best;
    value -= gain;
  }

  private double[] moved(double[] direction, double length) {
    double[] moved = sum(x, length, direction);
    region.project(moved);
    return moved;
  }

  private double lengthSquared(double[] step) {
    double sum = 0;
    for (int i = 0; i < step.length; i++) {
      sum += step[i] * step[i] / metric[i];
    }
    return sum;
  }

  /** An infinite slope, as of a root at its bound, becomes the steepest; NaN becomes 0. */
  private static double[] finite(double[] gradient) {
    if (Double.isFinite(dot(gradient, gradient))) {
      return gradient;
    }
    double steepest =
        Arrays.stream(gradient)
            .map(Math::abs)
            .filter(slope -> slope > 0 && slope < 1e100)
            .max()
            .orElse(1);
    return Arrays.stream(gradient)
        .map(slope -> Double.isNaN(slope) ? 0 : Math.max(-steepest, Math.min(steepest, slope)))
        .toArray();
  }
}
