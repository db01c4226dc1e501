package org.slipsolver.problems.ode.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Cuts a step where it crosses a surface, and takes each part with the modes that hold at its
 * start. Where the modes of both sides drive the state back, it slides: a part then has the mixture
 * of these modes with which it ends on the surface.
 *
 * <p>So a part has unknowns, its length or mixtures, and for each a surface that is 0 at its end.
 * The gradient follows them by the implicit function theorem.
 */
final class CrossingScheme implements Scheme {
  /** A crossing is found to this share of the step, and a mixture to this share of its range. */
  private static final double PRECISION = 1e-11;

  /** A state that crosses within this share of the step was on the surface already. */
  private static final double AT_ONCE = 1e-6;

  /** A state may cross without end, as it spirals into a corner. This part is not cut again. */
  private static final int MOST_PARTS = 24;

  private static final int MOST_SECANTS = 80;
  private static final int MOST_SWEEPS = 50;

  /** So large a weight that a surface's derivatives are not lost beside those of the fit. */
  private static final double PROBE = 0x1p60;

  /** The modes of a sliding surface are {@code own} + mixture·{@code toOther}. */
  private static final class Slide {
    final int surface;

    /** That surface, and all that are the same threshold in other words. */
    final BitSet surfaces = new BitSet();

    final double[] own;
    final double[] toOther;
    double mixture;

    Slide(int surface, double[] own) {
      this.surface = surface;
      this.own = own.clone();
      toOther = new double[own.length];
    }
  }

  /** {@code crossed} is the surface at which it ends, or −1 for the last of a step. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(
      double from, double length, double[] x, double[] v, List<Slide> slides, int crossed) {}

  private final Scheme frozen;
  private final Mapping surfaces;
  private final int count;
  private final int[] surfaceOfMode;
  private final int width;
  private final List<Part> parts = new ArrayList<>();
  private final List<Slide> slides = new ArrayList<>();
  private final BitSet sliding = new BitSet();

  /** u, and then the modes. */
  private final double[] v;

  /** The surfaces and the modes' own values, at the start and at the end of the part in hand. */
  private final double[] first;

  private final double[] last;

  /** The state at the start and at the end of the part in hand. */
  private double[] x = {};

  private final double[] y;

  private double t;
  private double h;
  private double from;
  private double cost;
  private long moves;

  /** The scheme and the mapping take the modes after u. See {@code Thresholds}. */
  CrossingScheme(Scheme frozen, Mapping surfaces, int[] surfaceOfMode, int states) {
    this.frozen = frozen;
    this.surfaces = surfaces;
    count = surfaces.size - surfaceOfMode.length;
    this.surfaceOfMode = surfaceOfMode;
    width = surfaces.width - surfaceOfMode.length;
    v = new double[surfaces.width];
    first = new double[surfaces.size];
    last = first.clone();
    y = new double[states];
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    this.t = t;
    this.h = h;
    this.x = x;
    System.arraycopy(u, 0, v, 0, width);
    parts.clear();
    double sum = 0;
    from = 0;
    while (true) {
      // After a crossing at the very end, an instant on the other side gives the gradient its jump.
      Part part = nextPart(Math.max(h - from, PRECISION * h));
      if (!Double.isFinite(cost)) {
        return CROSSED;
      }
      parts.add(part);
      System.arraycopy(y, 0, x, 0, y.length);
      sum += cost;
      from += part.length();
      if (part.crossed() < 0) {
        return sum;
      }
    }
  }

  private Part nextPart(double rest) {
    takeOwnModes();
    slides.clear();
    sliding.clear();
    move(rest);
    for (int k = 0; k < count; k++) {
      if (isCrossed(k) && startsOn(k, rest) && startsToSlide(k, rest)) {
        settle(rest);
        // A mixture takes both branches, and with them the surfaces within.
        surfaces.evaluate(time(from), x, v, first);
        k = -1;
      }
    }
    double length = rest;
    int crossed = -1;
    for (int k = parts.size() < MOST_PARTS ? firstCrossed(-1) : -1; k >= 0; k = firstCrossed(k)) {
      int surface = k;
      double found =
          root(tried -> settle(tried)[surface], first[k], length, last[k], PRECISION * h);
      if (crossed >= 0 && !(found < length)) {
        break;
      }
      crossed = k;
      length = found;
    }
    List<Slide> free = new ArrayList<>(slides);
    free.removeIf(slide -> slide.mixture == 0 || slide.mixture == 1);
    return new Part(from, length, x.clone(), v.clone(), free, crossed);
  }

  /** A mode's value depends only on the modes nested in it, so this ends. */
  private void takeOwnModes() {
    surfaces.evaluate(time(from), x, v, first);
    while (!Arrays.equals(first, count, first.length, v, width, v.length)) {
      System.arraycopy(first, count, v, width, surfaceOfMode.length);
      surfaces.evaluate(time(from), x, v, first);
    }
  }

  /** Data that jump at an end of the step are read on its inside. */
  private double time(double elapsed) {
    double inset = Scheme.inset(t, h);
    return t + Math.max(inset, Math.min(h - inset, elapsed));
  }

  /** Takes the part with its modes as they are, and returns the surfaces at its end. */
  private double[] move(double length) {
    System.arraycopy(x, 0, y, 0, y.length);
    moves++;
    cost = frozen.advance(0, t + from, length, y, v);
    surfaces.evaluate(time(from + length), y, v, last);
    if (!Double.isFinite(cost) || !Scheme.isFinite(y)) {
      cost = Double.NaN;
      Arrays.fill(last, Double.NaN);
    }
    return last;
  }

  @Override
  public long extraSteps() {
    return moves;
  }

  private boolean isCrossed(int k) {
    return Math.abs(Math.signum(last[k]) - Math.signum(first[k])) > 0 && !sliding.get(k);
  }

  private boolean startsOn(int k, double rest) {
    return rest * Math.abs(shareBefore(k)) <= AT_ONCE * h;
  }

  /** About how much of the part lies before the crossing. */
  private double shareBefore(int k) {
    return first[k] / (first[k] - last[k]);
  }

  private int firstCrossed(int except) {
    int found = -1;
    for (int k = 0; k < count; k++) {
      if (k != except && isCrossed(k) && (found < 0 || shareBefore(k) < shareBefore(found))) {
        found = k;
      }
    }
    return found;
  }

  /** Adds a slide if the modes beyond a crossed surface send the state back. */
  private boolean startsToSlide(int k, double rest) {
    Slide slide = new Slide(k, v);
    for (int other = 0; other < count; other++) {
      slide.surfaces.set(other, other == k || (startsOn(other, rest) && areParallel(k, other)));
    }
    int[] modes =
        IntStream.range(0, surfaceOfMode.length)
            .filter(mode -> surfaceOfMode[mode] >= 0 && slide.surfaces.get(surfaceOfMode[mode]))
            .toArray();
    for (int mode : modes) {
      slide.toOther[width + mode] = last[count + mode] - v[width + mode];
    }
    double beyond = last[k];
    if (!(beyond * mix(slide, 1, rest) < 0)) {
      mix(slide, 0, rest);
      return false;
    }
    // The state now lies clearly on its own side, whereas rounding may have decided at the start.
    for (int mode : modes) {
      slide.own[width + mode] = last[count + mode];
      slide.toOther[width + mode] = v[width + mode] - last[count + mode];
    }
    sliding.or(slide.surfaces);
    return slides.add(slide);
  }

  private boolean areParallel(int k, int other) {
    double[] a = surfaces.slopes(k, time(from), x, v);
    double[] b = surfaces.slopes(other, time(from), x, v);
    return Math.pow(Scheme.dot(a, b), 2) > (1 - PRECISION) * Scheme.dot(a, a) * Scheme.dot(b, b);
  }

  /** Moves with a mixture, and returns its surface at the end. */
  private double mix(Slide slide, double mixture, double length) {
    slide.mixture = mixture;
    for (int i = width; i < v.length; i++) {
      v[i] = slide.toOther[i] == 0 ? v[i] : slide.own[i] + mixture * slide.toOther[i];
    }
    return move(length)[slide.surface];
  }

  /** Moves with the mixtures that keep each slide on its surface, or else nearest to it. */
  private double[] settle(double length) {
    if (slides.isEmpty()) {
      return move(length);
    }
    double change = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > 100 * PRECISION; sweep++) {
      change = 0;
      for (Slide slide : slides) {
        double before = slide.mixture;
        double own = mix(slide, 0, length);
        double other = mix(slide, 1, length);
        if (own * other < 0) {
          root(tried -> mix(slide, tried, length), own, 1, other, PRECISION);
        } else if (Math.abs(own) <= Math.abs(other)) {
          mix(slide, 0, length);
        }
        change = slides.size() == 1 ? 0 : Math.max(change, Math.abs(slide.mixture - before));
      }
    }
    return last;
  }

  /**
   * A point just beyond where f leaves the sign that it has at 0, by the secants of Anderson and
   * Björck. The last call of f, if there is any, is at that point.
   */
  private static double root(
      DoubleUnaryOperator f, double atLow, double high, double atHigh, double precision) {
    double side = Math.signum(atLow);
    double low = 0;
    int moved = 0;
    double trueHigh = atHigh;
    double stride = precision;
    for (int i = 0; i < MOST_SECANTS && high - low > 2 * precision; i++) {
      double aim = low + (high - low) * atLow / (atLow - atHigh) + precision;
      // While only the low end moves, as where f starts flat, its least move grows.
      stride = moved < 0 ? Math.min(8 * stride, (high - low) / 2) : precision;
      double point = Math.max(low + stride, Math.min(high - precision, aim));
      double value = f.applyAsDouble(point);
      if (Double.isNaN(value)) {
        return Double.NaN;
      }
      if (value == 0 || Math.signum(value) == side) {
        atHigh *= moved < 0 ? damping(value, atLow) : 1;
        low = point;
        atLow = value;
        moved = -1;
      } else {
        if (Math.abs(value * (high - point)) <= 2 * precision * Math.abs(trueHigh - value)) {
          return point;
        }
        trueHigh = value;
        atLow *= moved > 0 ? damping(value, atHigh) : 1;
        high = point;
        atHigh = value;
        moved = 1;
      }
    }
    return moved < 0 && Double.isNaN(f.applyAsDouble(high)) ? Double.NaN : high;
  }

  private static double damping(double value, double before) {
    double factor = 1 - value / before;
    return factor > 0 ? factor : 0.5;
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    advance(step, t, h, x, u);
    double byNextStart = 0;
    for (int i = parts.size() - 1; i >= 0; i--) {
      Part part = parts.get(i);
      Adjoint total = total(part, adjoint.byState, byNextStart);
      System.arraycopy(total.byState, 0, adjoint.byState, 0, y.length);
      Scheme.combine(adjoint.byControl, 1, total.byControl, adjoint.byControl);
      // Only the last part ends with the step. The length of any other is solved for.
      double byEnd = part.crossed() < 0 ? total.byLength : 0;
      adjoint.byStart += byEnd;
      adjoint.byLength += byEnd;
      byNextStart = total.byStart - byEnd;
    }
    adjoint.byStart += byNextStart;
  }

  /** The derivatives with the surfaces so weighted that those by the part's unknowns vanish. */
  private Adjoint total(Part part, double[] lambda, double byEnd) {
    double[] weights = new double[last.length];
    Adjoint plain = partial(part, lambda, byEnd, weights);
    int size = part.slides().size() + (part.crossed() < 0 ? 0 : 1);
    if (size == 0) {
      return plain;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int j = 0; j < size; j++) {
      weights[surface(part, j)] = PROBE;
      Adjoint probed = partial(part, lambda, byEnd, weights);
      weights[surface(part, j)] = 0;
      right.set(j, -byUnknown(part, j, plain));
      for (int i = 0; i < size; i++) {
        matrix.set(i, j, (byUnknown(part, i, probed) - byUnknown(part, i, plain)) / PROBE);
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    if (!CommonOps_DDRM.solve(matrix, right, solution) || !Scheme.isFinite(solution.data)) {
      return plain; // The state only touches the surface.
    }
    for (int j = 0; j < size; j++) {
      weights[surface(part, j)] = solution.get(j);
    }
    return partial(part, lambda, byEnd, weights);
  }

  private static int surface(Part part, int unknown) {
    return unknown < part.slides().size() ? part.slides().get(unknown).surface : part.crossed();
  }

  private static double byUnknown(Part part, int unknown, Adjoint adjoint) {
    if (unknown == part.slides().size()) {
      return adjoint.byLength;
    }
    double[] direction = part.slides().get(unknown).toOther;
    double sum = 0;
    for (int i = 0; i < direction.length; i++) {
      sum += direction[i] == 0 ? 0 : direction[i] * adjoint.byControl[i];
    }
    return sum;
  }

  /** The derivatives of a part's cost + λᵀ(its end) + byEnd·(its end's time) + weightsᵀsurfaces. */
  private Adjoint partial(Part part, double[] lambda, double byEnd, double[] weights) {
    Adjoint adjoint = new Adjoint(y.length, v.length);
    adjoint.timed = true;
    double start = t + part.from();
    double end = time(part.from() + part.length());
    System.arraycopy(part.x(), 0, y, 0, y.length);
    frozen.advance(0, start, part.length(), y, part.v());
    surfaces.pullBack(end, y, part.v(), weights, adjoint.byState, adjoint.byControl);
    adjoint.addByTime(1, byEnd + surfaces.byTime(end, y, part.v(), weights));
    Scheme.combine(adjoint.byState, 1, lambda, adjoint.byState);
    frozen.retreat(0, start, part.length(), part.x().clone(), part.v(), adjoint);
    return adjoint;
  }
}
