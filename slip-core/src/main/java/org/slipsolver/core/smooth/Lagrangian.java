package org.slipsolver.core.smooth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.slipsolver.api.Constraints;
import org.slipsolver.core.fit.Model;

/**
 * The augmented Lagrangian's penalty on constraint values g: Σ (yᵢ² − μᵢ²)/2ρᵢ, where yᵢ = μᵢ +
 * ρᵢ·gᵢ, cut off at 0 for an inequality. Minimising with it and then moving each multiplier μᵢ to
 * yᵢ leads to the constrained minimum without the weights ρᵢ having to grow for ever. Immutable.
 */
public final class Lagrangian {
  /** The weights grow by this factor if the residual has not fallen to a quarter. */
  private static final double GROWTH = 4;

  /** At first, a breach as large as the samples' spread costs this many times the fit's. */
  private static final double FIRST = 16;

  /**
   * A point has strayed if its breach costs this share of the fit's spread at those first weights.
   */
  private static final double LEASH = 0.02;

  private final boolean[] equalities;
  private final double[] multipliers;
  private final double[] weights;

  /** Σ ρᵢ·(breach of gᵢ)², at the mild weights, beyond which a point has strayed. */
  private final double leash;

  /** By how much the weights exceed the mild ones, which just keep a minimum from straying. */
  private final double grown;

  /** What is added to each value, to keep away from its limit. */
  private final double[] margins;

  /** Σ (yᵢ − μᵢ)²/ρᵢ at the last update. */
  private final double residual;

  private Lagrangian(
      boolean[] equalities,
      double[] multipliers,
      double[] weights,
      double leash,
      double grown,
      double[] margins,
      double residual) {
    this.leash = leash;
    this.grown = grown;
    this.equalities = equalities;
    this.multipliers = multipliers;
    this.weights = weights;
    this.margins = margins;
    this.residual = residual;
  }

  /** Takes the arrays over. */
  public static Lagrangian of(boolean[] equalities, double[] multipliers, double[] weights) {
    return new Lagrangian(
        equalities,
        multipliers,
        weights,
        Double.POSITIVE_INFINITY,
        1,
        new double[weights.length],
        Double.POSITIVE_INFINITY);
  }

  /** Without multipliers, and with weights from the {@link ConstraintScales} near a control. */
  public static Lagrangian of(Model model, int[] control) {
    ConstraintScales scales = new ConstraintScales(model, control);
    double spread = scales.objectiveSpread();
    double[] weights =
        Arrays.stream(scales.squaredSpreads()).map(square -> FIRST * spread / square).toArray();
    boolean[] equalities = new boolean[weights.length];
    for (int i = 0; i < equalities.length; i++) {
      equalities[i] = model.constraints().isEquality(i);
    }
    return new Lagrangian(
        equalities,
        new double[weights.length],
        weights,
        LEASH * spread,
        1,
        new double[weights.length],
        Double.POSITIVE_INFINITY);
  }

  public double penalty(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += penalty(i, values[i]);
    }
    return sum;
  }

  /** The term of one constraint. */
  public double penalty(int i, double value) {
    double slope = slope(i, value);
    return (slope - multipliers[i]) * (slope + multipliers[i]) / (2 * weights[i]);
  }

  /** The penalty's derivative by each value. */
  public double[] slopes(double[] values) {
    double[] slopes = new double[values.length];
    Arrays.setAll(slopes, i -> slope(i, values[i]));
    return slopes;
  }

  /** About how far the fit at a minimum with these values is from the constrained minimum. */
  public double error(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double slope = slope(i, values[i]);
      sum +=
          Math.abs(slope - multipliers[i])
              * Math.max(Math.abs(slope), Math.abs(multipliers[i]))
              / weights[i];
    }
    return sum;
  }

  /** The next penalty, after a minimisation with this one has ended at these values. */
  public Lagrangian updated(double[] values) {
    return updated(values, true);
  }

  /**
   * Weights should not grow after a minimisation that was cut short, as that makes the next harder.
   */
  public Lagrangian updated(double[] values, boolean mayGrow) {
    double reached = 0;
    for (int i = 0; i < values.length; i++) {
      reached += Math.pow(slope(i, values[i]) - multipliers[i], 2) / weights[i];
    }
    double growth = mayGrow && 16 * reached > residual ? GROWTH : 1;
    return new Lagrangian(
        equalities,
        slopes(values),
        weights(growth),
        leash,
        growth * grown,
        margins,
        growth * reached);
  }

  /**
   * Whether a minimisation has led further beyond the limits than it began, and so far that the
   * model may mean nothing there. It should then be undone, and repeated {@link #stiffened}.
   */
  public boolean hasStrayed(double[] before, double[] after) {
    return breach(after) > Math.max(leash, breach(before));
  }

  public Lagrangian stiffened() {
    return new Lagrangian(
        equalities, multipliers, weights(GROWTH), GROWTH * leash, grown, margins, residual);
  }

  private double breach(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] > 0 || equalities[i] ? weights[i] * values[i] * values[i] : 0;
    }
    return sum / grown;
  }

  /**
   * Moves each limit inwards by the most that these values break a constraint of its name, or by
   * half of its margin if that is more.
   */
  public Lagrangian tightened(Constraints constraints, double[] values) {
    Map<String, Double> breaches = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      breaches.merge(constraints.name(i), Math.max(0, values[i]), Math::max);
    }
    double[] moved = new double[values.length];
    for (int i = 0; i < moved.length; i++) {
      double breach = breaches.getOrDefault(constraints.name(i), 0.0);
      moved[i] =
          margins[i]
              + (equalities[i] ? values[i] : breach > 0 ? Math.max(breach, margins[i] / 2) : 0);
    }
    return new Lagrangian(
        equalities, multipliers, weights(1 / grown), leash, 1, moved, Double.POSITIVE_INFINITY);
  }

  /** {@link #tightened}, and without the multipliers, which have grown in vain. */
  public Lagrangian restarted(Constraints constraints, double[] values) {
    Lagrangian tight = tightened(constraints, values);
    return new Lagrangian(
        equalities,
        new double[values.length],
        tight.weights,
        leash,
        1,
        tight.margins,
        tight.residual);
  }

  /**
   * With mild weights, and each constraint that has a multiplier as an equality. Near the
   * constrained minimum, that is smooth where this one has kinks.
   */
  public Lagrangian smoothed() {
    boolean[] active = equalities.clone();
    for (int i = 0; i < active.length; i++) {
      active[i] |= multipliers[i] > 0;
    }
    return new Lagrangian(active, multipliers, weights(1 / grown), leash, 1, margins, residual);
  }

  /**
   * The next penalty for a search in whole steps, which may stay just beyond a limit however often
   * its multiplier is moved. So the weight of a broken constraint grows fastest. Equalities bar
   * every step, so they wait until the inequalities hold.
   */
  public Lagrangian pressed(double[] values, double tolerance) {
    boolean equalitiesWait =
        IntStream.range(0, values.length).anyMatch(i -> !equalities[i] && values[i] > tolerance);
    double[] raised = weights.clone();
    for (int i = 0; i < raised.length; i++) {
      if (!equalities[i]) {
        raised[i] *= values[i] > tolerance ? GROWTH : 1.5;
      } else if (!equalitiesWait && Math.abs(values[i]) > tolerance) {
        raised[i] *= GROWTH;
      }
    }
    return of(equalities, slopes(values), raised);
  }

  /** With each constraint as an equality. */
  public Lagrangian twoSided() {
    boolean[] all = new boolean[equalities.length];
    Arrays.fill(all, true);
    return of(all, multipliers, weights);
  }

  private double[] weights(double factor) {
    return Arrays.stream(weights).map(weight -> factor * weight).toArray();
  }

  private double slope(int i, double value) {
    double slope = multipliers[i] + weights[i] * (value + margins[i]);
    return slope < 0 && !equalities[i] ? 0 : slope;
  }
}
