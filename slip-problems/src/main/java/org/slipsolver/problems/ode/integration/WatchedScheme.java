package org.slipsolver.problems.ode.integration;

import java.util.Arrays;

/** Gives up a step as {@link #CROSSED} if some formulas, its regime, do not stay as they start. */
final class WatchedScheme implements Scheme {
  private final Mapping regime;
  private final Scheme scheme;
  private final double[] first;
  private final double[] now;
  private boolean watching;
  private boolean crossed;

  WatchedScheme(Mapping rates, Mapping regime, boolean implicit) {
    this.regime = regime;
    scheme = Scheme.of(new Watched(rates), implicit);
    first = new double[regime.size];
    now = new double[regime.size];
  }

  @Override
  public double advance(int step, double t, double h, double[] x, double[] u) {
    regime.evaluate(t + Scheme.inset(t, h), x, u, first);
    crossed = false;
    watching = true;
    double cost = scheme.advance(step, t, h, x, u);
    watching = false;
    return crosses(t + h - Scheme.inset(t, h), x, u) ? CROSSED : cost;
  }

  private boolean crosses(double t, double[] x, double[] u) {
    regime.evaluate(t, x, u, now);
    for (int i = 0; i < now.length; i++) {
      crossed |= Math.abs(now[i] - first[i]) > 0;
    }
    return crossed;
  }

  @Override
  public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
    scheme.retreat(step, t, h, x, u, adjoint);
  }

  /** Beyond a crossing the rates are NaN, which ends Newton's method at once. */
  private final class Watched extends Mapping {
    private final Mapping rates;

    Watched(Mapping rates) {
      super(rates.size, rates.width);
      this.rates = rates;
    }

    @Override
    public void evaluate(double t, double[] x, double[] u, double[] values) {
      if (watching && crosses(t, x, u)) {
        Arrays.fill(values, Double.NaN);
      } else {
        rates.evaluate(t, x, u, values);
      }
    }

    @Override
    public void pullBack(
        double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {
      rates.pullBack(t, x, u, weights, byState, byControl);
    }

    @Override
    protected double byTime(double t, double[] x, double[] u, double[] weights) {
      return rates.byTime(t, x, u, weights);
    }
  }
}
