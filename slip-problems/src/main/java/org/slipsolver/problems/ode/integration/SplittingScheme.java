package org.slipsolver.problems.ode.integration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a step in two, and its parts again, until each part succeeds and, if there are tolerances,
 * agrees with its own two parts. The gradient holds the parts' shares of the step fixed.
 */
final class SplittingScheme implements Scheme {
  /** No part is split that is a smaller share of its step. */
  private static final double SHORTEST = 1e-11;

  /** The most plain steps for one step, beyond which it fails. */
  private static final int MOST_EXTRA_STEPS = 1 << 14;

  /** The golden section, whose points fall on no grid of equal steps. */
  static final double UNEVEN = 0.381966011250105;

  @SuppressWarnings("ArrayRecordComponent")
  private record Part(Scheme scheme, double from, double share, double[] x) {}

  private final Scheme scheme;
  private final @Nullable Scheme lastResort;
  private final double section;
  private final double[] tolerances;
  private final List<Part> parts = new ArrayList<>();

  /** The step in hand. */
  private double t;

  private double h;
  private double[] u = {};
  private long limit;
  private long taken;

  /**
   * @param lastResort takes a shortest part that still fails
   * @param section the share of the first of two parts
   * @param tolerances for each state and then the cost, or empty
   */
  SplittingScheme(Scheme scheme, @Nullable Scheme lastResort, double section, double[] tolerances) {
    this.scheme = scheme;
    this.lastResort = lastResort;
    this.section = section;
    this.tolerances = tolerances;
  }

  static Scheme onFailure(Scheme scheme, @Nullable Scheme lastResort) {
    return new SplittingScheme(scheme, lastResort, UNEVEN, new double[0]);
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    this.t = t;
    this.h = h;
    this.u = u;
    limit = extraSteps() + MOST_EXTRA_STEPS;
    parts.clear();
    return cover(0, 1, x);
  }

  private double cover(double from, double share, double[] x) {
    Walk.requireUninterrupted();
    if (extraSteps() > limit) {
      return Double.NaN;
    }
    int before = parts.size();
    double[] end = x.clone();
    double cost = take(scheme, from, share, end);
    double first = section * share;
    if (share <= SHORTEST) {
      if (Double.isNaN(cost) && lastResort != null) {
        parts.remove(before);
        return take(lastResort, from, share, x);
      }
    } else if (tolerances.length > 0 && !Double.isNaN(cost)) {
      parts.remove(before);
      double[] whole = end;
      double wholeCost = cost;
      end = x.clone();
      cost = take(scheme, from, first, end) + take(scheme, from + first, share - first, end);
      cost = agree(whole, end, wholeCost, cost) ? cost : Double.NaN;
    }
    if (Double.isNaN(cost) && share > SHORTEST) {
      parts.subList(before, parts.size()).clear();
      cost = cover(from, first, x);
      return Double.isNaN(cost) ? cost : cost + cover(from + first, share - first, x);
    }
    System.arraycopy(end, 0, x, 0, x.length);
    return cost;
  }

  /** Takes and notes a part. Returns NaN however it fails. */
  private double take(Scheme by, double from, double share, double[] x) {
    taken++;
    parts.add(new Part(by, from, share, x.clone()));
    double cost = by.advance(0, t + from * h, share * h, x, u);
    return Double.isFinite(cost) && Scheme.isFinite(x) ? cost : Double.NaN;
  }

  @Override
  public long extraSteps() {
    return taken + scheme.extraSteps();
  }

  private boolean agree(double[] whole, double[] split, double wholeCost, double splitCost) {
    for (int i = 0; i < whole.length; i++) {
      if (!agree(whole[i], split[i], tolerances[i])) {
        return false;
      }
    }
    return agree(wholeCost, splitCost, tolerances[whole.length]);
  }

  /** The part relative to the size serves controls that go far beyond the tolerances' scale. */
  private static boolean agree(double a, double b, double tolerance) {
    return Math.abs(a - b) <= tolerance + 1e-12 * Math.abs(b);
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    advance(step, t, h, x, u);
    double byStart = adjoint.byStart;
    double byLength = adjoint.byLength;
    for (int i = parts.size() - 1; i >= 0; i--) {
      Part part = parts.get(i);
      double start = t + part.from() * h;
      double length = part.share() * h;
      adjoint.byStart = 0;
      adjoint.byLength = 0;
      part.scheme().retreat(0, start, length, part.x(), u, adjoint);
      byStart += adjoint.byStart;
      byLength += part.from() * adjoint.byStart + part.share() * adjoint.byLength;
    }
    adjoint.byStart = byStart;
    adjoint.byLength = byLength;
  }
}
