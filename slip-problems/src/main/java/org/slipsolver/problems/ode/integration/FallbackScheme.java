package org.slipsolver.problems.ode.integration;

import java.util.BitSet;

/** Takes a quick step, and a careful one in its place where that is {@link #CROSSED} or fails. */
final class FallbackScheme implements Scheme {
  private final Scheme quick;
  private final Scheme careful;
  private final boolean onAnyFailure;
  private final double[] start;

  /** The numbers of the steps that have ever needed care. All others retreat without a test. */
  private final BitSet troubled = new BitSet();

  FallbackScheme(Scheme quick, Scheme careful, boolean onAnyFailure, int states) {
    this.quick = quick;
    this.careful = careful;
    this.onAnyFailure = onAnyFailure;
    start = new double[states];
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    copy(x, start);
    double cost = quick.advance(step, t, h, x, u);
    if (!needsCare(cost)) {
      return cost;
    }
    troubled.set(step);
    copy(start, x);
    return careful.advance(step, t, h, x, u);
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    if (troubled.get(step)) {
      copy(x, start);
      if (needsCare(quick.advance(step, t, h, start, u))) {
        careful.retreat(step, t, h, x, u, adjoint);
        return;
      }
    }
    quick.retreat(step, t, h, x, u, adjoint);
  }

  @Override
  public long extraSteps() {
    return quick.extraSteps() + careful.extraSteps();
  }

  private boolean needsCare(double cost) {
    return cost == CROSSED || (onAnyFailure && Double.isNaN(cost));
  }

  private static void copy(double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i];
    }
  }
}
