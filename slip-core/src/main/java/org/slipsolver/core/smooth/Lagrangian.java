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

  /**
   * A point has strayed if its {@link Scales#breach} exceeds this: by 3.5% of a constraint's
   * spread.
   */
  private static final double LEASH = 0.00625;

  /** For a fit of the levels alone. With stiffer weights, Algorithm 1 gets stuck early. */
  private static final double LEVELS_STIFFNESS = 3.2;

  private final Scales scales;
  private final boolean[] equalities;
  private final double[] multipliers;
  private final double[] weights;

  /**
   * The mild weights, which just keep a minimum from straying, as a multiple of the balanced ones.
   */
  private final double stiffness;

  /** By how much the weights exceed the mild ones. */
  private final double grown;

  /** What is added to each value, to keep away from its limit. */
  private final double[] margins;

  /** Σ (yᵢ − μᵢ)²/ρᵢ at the last update. */
  private final double residual;

  private Lagrangian(
      Scales scales,
      double[] multipliers,
      double stiffness,
      double grown,
      double[] margins,
      double residual) {
    this.scales = scales;
    this.multipliers = multipliers;
    this.stiffness = stiffness;
    this.grown = grown;
    this.margins = margins;
    this.residual = residual;
    equalities = scales.equalities();
    weights = Arrays.stream(scales.weights()).map(weight -> stiffness * grown * weight).toArray();
  }

  /** With weights that are a multiple of the balanced ones. Multipliers that are missing are 0. */
  public static Lagrangian of(Scales scales, double[] multipliers, double stiffness) {
    int rows = scales.weights().length;
    return new Lagrangian(
        scales,
        Arrays.copyOf(multipliers, rows),
        stiffness,
        1,
        new double[rows],
        Double.POSITIVE_INFINITY);
  }

  /** The first penalty for a model, with the scales at a control. */
  public static Lagrangian of(Model model, int[] control) {
    return of(MixedLevels.scales(model, control), new double[0], LEVELS_STIFFNESS);
  }

  Scales scales() {
    return scales;
  }

  public double[] multipliers() {
    return multipliers;
  }

  /** The first penalty on some of the constraints. */
  public Lagrangian only(int[] rows) {
    boolean[] kinds = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      kinds[i] = equalities[rows[i]];
    }
    return of(
        new Scales(
            scales.reach(),
            IntStream.of(rows).mapToDouble(row -> scales.weights()[row]).toArray(),
            kinds),
        IntStream.of(rows).mapToDouble(row -> multipliers[row]).toArray(),
        stiffness);
  }

  /** The same with each inequality moved inwards by a margin. */
  Lagrangian withMargins(double[] other) {
    return new Lagrangian(scales, multipliers, stiffness, grown, other, residual);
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

  /**
   * Whether a minimisation has led further beyond the limits than it began, and so far that the
   * model may mean nothing there. It should then be undone, and repeated {@link #stiffened}.
   */
  public boolean hasStrayed(double[] before, double[] after) {
    return scales.breach(after) > Math.max(LEASH, scales.breach(before));
  }

  /**
   * Whether a breach is of the size of a large change, and so more than whole levels are to blame
   * for.
   */
  public boolean isFar(double[] values) {
    return scales.breach(values) > 1;
  }

  public Lagrangian stiffened() {
    return new Lagrangian(scales, multipliers, GROWTH * stiffness, grown, margins, residual);
  }

  /**
   * The next penalty, after a minimisation with this one has ended at these values.
   *
   * @param mayGrow false after one that was cut short, as larger weights make the next harder
   */
  public Lagrangian updated(double[] values, boolean mayGrow) {
    double reached = 0;
    for (int i = 0; i < values.length; i++) {
      reached += Math.pow(slope(i, values[i]) - multipliers[i], 2) / weights[i];
    }
    double growth = mayGrow && GROWTH * GROWTH * reached > residual ? GROWTH : 1;
    return new Lagrangian(
        scales, slopes(values), stiffness, growth * grown, margins, growth * reached);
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
    return new Lagrangian(scales, multipliers, stiffness, 1, moved, Double.POSITIVE_INFINITY);
  }

  /** {@link #tightened}, and without the multipliers, which have grown in vain. */
  public Lagrangian restarted(Constraints constraints, double[] values) {
    Lagrangian tight = tightened(constraints, values);
    return new Lagrangian(
        scales, new double[values.length], stiffness, 1, tight.margins, tight.residual);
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
    return new Lagrangian(
        new Scales(scales.reach(), scales.weights(), active),
        multipliers,
        stiffness,
        1,
        margins,
        residual);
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
    return of(new Scales(scales.reach(), raised, equalities), slopes(values), 1);
  }

  /** With each weight times a factor. */
  public Lagrangian scaled(double factor) {
    return of(new Scales(scales.reach(), weights, equalities), multipliers, factor);
  }

  /** With each constraint as an equality. */
  public Lagrangian twoSided() {
    boolean[] all = new boolean[equalities.length];
    Arrays.fill(all, true);
    return of(new Scales(scales.reach(), weights, all), multipliers, 1);
  }

  private double slope(int i, double value) {
    double slope = multipliers[i] + weights[i] * (value + margins[i]);
    return slope < 0 && !equalities[i] ? 0 : slope;
  }
}
