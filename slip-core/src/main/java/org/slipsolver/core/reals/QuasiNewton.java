package org.slipsolver.core.reals;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.BooleanSupplier;

/**
 * Limited-memory BFGS on a set that is easy to project on. A projected gradient step shows which
 * bounds hold; the quasi-Newton step moves along that face, and the line search is projected too.
 */
final class QuasiNewton {
  /** The allowed vectors. */
  interface Region {
    /** For each entry, the square of a large change. Entries that a bound joins have the same. */
    double[] metric(double[] x);

    void project(double[] x);

    /** Keeps of a vector only what leaves the bounds that hold with equality at x as they are. */
    void alongFace(double[] x, double[] vector);
  }

  /** What is minimised. Nobody changes a vector that has been passed. */
  interface Function {
    double value(double[] x);

    double[] gradient(double[] x);
  }

  private static final int MEMORY = 20;
  private static final int BACKTRACKS = 25;
  private static final int SMALL_STEPS = 3;
  private static final double FIRST_STEP = 0.01;

  /** A step, the change of the gradient, and their product. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(double[] step, double[] change, double curvature) {}

  private final Region region;
  private final double[] metric;

  /** Newest first. They carry over to the next function, which is taken to be a similar one. */
  private final Deque<Pair> pairs = new ArrayDeque<>();

  /** The inverse of the curvature, as a multiple of the metric; 0 until it is known. */
  private double scale;

  private double[] x;
  private double value;

  QuasiNewton(Region region, double[] start) {
    this.region = region;
    x = start;
    metric = region.metric(start);
  }

  double[] position() {
    return x;
  }

  /** Goes on until some steps in a row gain less than the tolerance; false if it is stopped. */
  boolean minimise(Function function, double tolerance, BooleanSupplier mayGoOn) {
    value = function.value(x);
    double[] gradient = finite(function.gradient(x));
    for (int small = 0; small < SMALL_STEPS; ) {
      if (!mayGoOn.getAsBoolean()) {
        return false;
      }
      double[] from = x;
      double before = value;
      if (!search(function, gradient, direction(gradient), tolerance)) {
        if (pairs.isEmpty()) {
          return true;
        }
        pairs.clear();
        continue;
      }
      double[] next = finite(function.gradient(x));
      remember(sum(x, -1, from), sum(next, -1, gradient));
      gradient = next;
      small = before - value <= tolerance ? small + 1 : 0;
    }
    return true;
  }

  private double[] direction(double[] gradient) {
    double[] scaled = times(metric, gradient);
    if (scale == 0) {
      scale = FIRST_STEP / Math.max(Math.sqrt(dot(scaled, gradient)), 1e-150);
    }
    double[] face = sum(x, -scale, scaled);
    region.project(face);
    double[] toFace = sum(face, -1, x);
    double[] along = toFace.clone();
    region.alongFace(face, along);
    double[] newton = gradient.clone();
    region.alongFace(face, newton);
    applyInverse(newton);
    region.alongFace(face, newton);
    return sum(sum(toFace, -1, along), -1, newton);
  }

  /** The two loops of L-BFGS. */
  private void applyInverse(double[] vector) {
    double[] factors = new double[pairs.size()];
    int k = 0;
    for (Pair pair : pairs) {
      factors[k] = dot(pair.step(), vector) / pair.curvature();
      add(vector, -factors[k++], pair.change());
    }
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= scale * metric[i];
    }
    for (Iterator<Pair> older = pairs.descendingIterator(); older.hasNext(); ) {
      Pair pair = older.next();
      add(vector, factors[--k] - dot(pair.change(), vector) / pair.curvature(), pair.step());
    }
  }

  /** Moves x if some length lowers the value enough. */
  private boolean search(
      Function function, double[] gradient, double[] direction, double tolerance) {
    double size = lengthSquared(direction);
    double longest = 1 / Math.sqrt(size);
    double length = Math.min(1, longest);
    for (int tries = 0; tries < BACKTRACKS && size > 0; tries++) {
      double[] tried = moved(direction, length);
      double slope = dot(gradient, sum(tried, -1, x));
      if (slope >= 0) {
        length /= 4;
        continue;
      }
      double gain = value - function.value(tried);
      if (gain > -1e-4 * slope) {
        accept(
            function,
            direction,
            tried,
            gain,
            tries == 0 && gain > -0.9 * slope ? length : longest,
            longest);
        return true;
      }
      if (-slope < tolerance / 100) {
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
    for (double longer = 4 * length; longer < longest; longer *= 4) {
      double[] tried = moved(direction, longer);
      double more = value - function.value(tried);
      if (!(more > 1.1 * gain)) {
        break;
      }
      best = tried;
      gain = more;
      scale *= pairs.isEmpty() ? 4 : 1;
    }
    x = best;
    value -= gain;
  }

  private double[] moved(double[] direction, double length) {
    double[] moved = sum(x, length, direction);
    region.project(moved);
    return moved;
  }

  private void remember(double[] step, double[] change) {
    region.alongFace(x, change);
    region.alongFace(x, step);
    double curvature = dot(step, change);
    double square = dot(times(metric, change), change);
    if (curvature > 0
        && Double.isFinite(curvature / square)
        && curvature * curvature > 1e-18 * square * lengthSquared(step)) {
      scale = curvature / square;
      pairs.addFirst(new Pair(step, change, curvature));
      if (pairs.size() > MEMORY) {
        pairs.removeLast();
      }
    }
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

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  private static double[] sum(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    add(sum, factor, b);
    return sum;
  }

  private static void add(double[] to, double factor, double[] vector) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * vector[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
