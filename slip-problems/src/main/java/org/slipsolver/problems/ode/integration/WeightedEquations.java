package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.api.Levels;

/**
 * A system whose control is a weight for each level. A step is the weighted mean of the levels'
 * steps, so the derivative by a weight is, to first order in the state, the price of that level.
 */
public final class WeightedEquations extends Equations {
  private final Equations plain;
  private final Levels levels;
  private final Mappings<Mapping> mappings;

  /** The plain system's u, for one level at a time. */
  private final double[] single;

  public WeightedEquations(Equations plain) {
    super(plain.outline, traits(plain), plain.outline.levels().count());
    this.plain = plain;
    levels = outline.levels();
    single = new double[plain.width()];
    mappings = plain.mappings().map(Mean::new);
  }

  private static Traits traits(Equations plain) {
    double work = plain.outline.levels().count() * (plain.traits.rateWork() + plain.states());
    return new Traits(Shape.GENERAL, false, false, plain.traits.fixedSteps(), false, work);
  }

  @Override
  public Mappings<Mapping> mappings() {
    return mappings;
  }

  @Override
  public boolean isAffineInControl() {
    return true;
  }

  @Override
  public Equations copy() {
    return new WeightedEquations(plain.copy());
  }

  @Override
  public boolean runsInParallel() {
    return plain.runsInParallel();
  }

  @Override
  public Scheme scheme(Steps steps) {
    return new MeanStep(plain.scheme(steps));
  }

  private double[] inputs(int level, double[] u) {
    int components = levels.components();
    for (int k = 0; k < single.length; k++) {
      single[k] = k < components ? levels.value(level, k) : u[k - components + levels.count()];
    }
    return single;
  }

  /** Adds the weighted gradient by the real unknowns of a single level. */
  private void addReals(double weight, double[] bySingle, double[] byControl) {
    for (int k = levels.components(); k < bySingle.length; k++) {
      byControl[k - levels.components() + levels.count()] += weight * bySingle[k];
    }
  }

  /** A level that cannot be taken here has the weight 0. It is priced above all others. */
  private void addPrices(double[] prices, double[] byControl) {
    double dearest = -Double.MAX_VALUE;
    for (double price : prices) {
      dearest = Double.isFinite(price) ? Math.max(dearest, price + Math.abs(price)) : dearest;
    }
    for (int level = 0; level < prices.length; level++) {
      byControl[level] += Double.isFinite(prices[level]) ? prices[level] : dearest;
    }
  }

  /** The weighted mean of a mapping over the levels. What all levels agree on stays as it is. */
  private final class Mean extends Mapping {
    private final Mapping mapping;
    private final double[] base;
    private final double[] one;
    private final double[] prices = new double[levels.count()];
    private final double[] oneByState = new double[plain.states()];
    private final double[] oneByControl = new double[plain.width()];

    Mean(Mapping mapping) {
      super(mapping.size, width());
      this.mapping = mapping;
      base = new double[size];
      one = new double[size];
    }

    @Override
    public void evaluate(double t, double[] x, double[] u, double[] values) {
      int heaviest = heaviest(u);
      mapping.evaluate(t, x, inputs(heaviest, u), base);
      System.arraycopy(base, 0, values, 0, base.length);
      for (int level = 0; level < prices.length; level++) {
        if (level != heaviest && u[level] != 0) {
          Scheme.combine(values, u[level], change(level, t, x, u), values);
        }
      }
    }

    @Override
    public void pullBack(
        double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {
      mapping.evaluate(t, x, inputs(heaviest(u), u), base);
      Arrays.fill(byState, 0);
      Arrays.fill(byControl, 0);
      for (int level = 0; level < prices.length; level++) {
        prices[level] = Scheme.dot(weights, change(level, t, x, u));
        if (u[level] != 0) {
          mapping.pullBack(t, x, single, weights, oneByState, oneByControl);
          Scheme.combine(byState, share(level, u), oneByState, byState);
          addReals(share(level, u), oneByControl, byControl);
        }
      }
      addPrices(prices, byControl);
    }

    @Override
    protected double byTime(double t, double[] x, double[] u, double[] weights) {
      double sum = 0;
      for (int level = 0; level < prices.length; level++) {
        sum +=
            u[level] == 0 ? 0 : share(level, u) * mapping.byTime(t, x, inputs(level, u), weights);
      }
      return sum;
    }

    private double[] change(int level, double t, double[] x, double[] u) {
      mapping.evaluate(t, x, inputs(level, u), one);
      Scheme.combine(one, -1, base, one);
      return one;
    }

    private int heaviest(double[] u) {
      int heaviest = 0;
      for (int level = 1; level < prices.length; level++) {
        heaviest = u[level] > u[heaviest] ? level : heaviest;
      }
      return heaviest;
    }

    /** The heaviest level takes what the others leave of 1. */
    private double share(int level, double[] u) {
      return level == heaviest(u)
          ? u[level] + 1 - Arrays.stream(u, 0, prices.length).sum()
          : u[level];
    }
  }

  private final class MeanStep implements Scheme {
    private final Scheme scheme;
    private final double[] moved = new double[plain.states()];
    private final double[] sum = new double[plain.states()];
    private final double[] prices = new double[levels.count()];
    private final Adjoint one = new Adjoint(plain.states(), plain.width());

    MeanStep(Scheme scheme) {
      this.scheme = scheme;
    }

    @Override
    public double advance(int step, double t, double h, double[] x, double[] u) {
      Arrays.fill(sum, 0);
      double cost = 0;
      for (int level = 0; level < prices.length; level++) {
        if (u[level] != 0) {
          cost += u[level] * move(level, step, t, h, x, u);
          Scheme.combine(sum, u[level], moved, sum);
        }
      }
      Scheme.combine(x, 1, sum, x);
      return cost;
    }

    @Override
    public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
      Arrays.fill(sum, 0);
      one.timed = adjoint.timed;
      for (int level = 0; level < prices.length; level++) {
        prices[level] = move(level, step, t, h, x, u) + Scheme.dot(adjoint.byState, moved);
        double weight = u[level];
        if (weight != 0) {
          one.clear();
          System.arraycopy(adjoint.byState, 0, one.byState, 0, x.length);
          System.arraycopy(x, 0, moved, 0, x.length);
          scheme.retreat(step, t, h, moved, single, one);
          for (int i = 0; i < x.length; i++) {
            sum[i] += weight * (one.byState[i] - adjoint.byState[i]);
          }
          addReals(weight, one.byControl, adjoint.byControl);
          adjoint.byStart += weight * one.byStart;
          adjoint.byLength += weight * one.byLength;
        }
      }
      Scheme.combine(adjoint.byState, 1, sum, adjoint.byState);
      addPrices(prices, adjoint.byControl);
    }

    /**
     * Returns the cost of one level's step, and leaves its change of the state in {@code moved}.
     */
    private double move(int level, int step, double t, double h, double[] x, double[] u) {
      System.arraycopy(x, 0, moved, 0, x.length);
      double cost = scheme.advance(step, t, h, moved, inputs(level, u));
      Scheme.combine(moved, -1, x, moved);
      return cost;
    }
  }
}
