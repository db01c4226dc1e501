package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where terms of time alone change faster than a cell shows, and cuts these pieces until
 * Simpson's rule, which is what a step makes of such a term, agrees with that of Gauss. Where the
 * terms are slow, the choice of equal steps sees their error.
 */
final class FastTerms {
  /** Where a piece is sampled: at the points of Simpson's rule, and at Gauss's outer ones. */
  private static final double[] SHARES = {0, 0.5, 1, 0.5 - Math.sqrt(0.15), 0.5 + Math.sqrt(0.15)};

  /** A part is fast if it misses its parabola by this share of its range within the piece. */
  private static final double FAST = 0.05;

  /** The rules may differ by this share of a term's distance from its mean. */
  private static final double TOLERANCE = 5e-6;

  /** That distance counts as at least this share of the term's range, so that a tail ends. */
  private static final double TAIL = 1e-4;

  /** So often a piece is halved at most, as at the infinite slope of a root. */
  private static final int MOST_HALVINGS = 32;

  /** More cuts than this, or than so many for each piece, are not made. */
  private static final int MOST_CUTS = 1 << 16;

  private static final int MOST_CUTS_PER_PIECE = 16;

  private final TimeTerms terms;
  private final TimeTerms parts;
  private final double[] centres;
  private final double[] lowest;
  private final double[] highest;
  private final double[] means;
  private final DoubleStream.Builder cuts = DoubleStream.builder();
  private long room;

  /**
   * @param parts of the terms, in which no trend hides a ripple
   * @param centres increasing times at which a narrow feature may lie
   */
  FastTerms(TimeTerms terms, TimeTerms parts, double[] centres) {
    this.terms = terms;
    this.parts = parts;
    this.centres = centres;
    lowest = new double[terms.count()];
    highest = new double[terms.count()];
    means = new double[terms.count()];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** The cuts within the pieces between some increasing times, or none if they are too many. */
  double[] resolve(double[] ends, int most) {
    int[] fast =
        IntStream.range(1, ends.length).filter(i -> isFast(ends[i - 1], ends[i])).toArray();
    if (fast.length > 0) {
      DoubleStream.of(centres).forEach(t -> note(at(terms, t), 0));
      for (int i = 1; i < ends.length; i++) {
        double share = (ends[i] - ends[i - 1]) / (ends[ends.length - 1] - ends[0]);
        double[][] values = sample(terms, ends[i - 1], ends[i]);
        for (int point = 0; point < values.length; point++) {
          // Gauss's outer points seldom hit a spike.
          note(values[point], point < 3 ? 0 : share / 2);
        }
      }
    }
    room = Math.min(most, Math.max(MOST_CUTS, (long) MOST_CUTS_PER_PIECE * ends.length));
    for (int i : fast) {
      double from = ends[i - 1];
      for (double centre : centresWithin(from, ends[i])) {
        halve(from, centre, 0);
        cut(centre);
        from = centre;
      }
      halve(from, ends[i], 0);
    }
    return room < 0 ? new double[0] : cuts.build().toArray();
  }

  private boolean isFast(double from, double to) {
    if (to - from < 1e3 * Scheme.inset(to, 0)) {
      return false;
    }
    double[][] values = sample(parts, from, to);
    boolean fast = isOff(values, SHARES[3], values[3]) || isOff(values, SHARES[4], values[4]);
    for (double centre : centresWithin(from, to)) {
      fast = fast || isOff(values, (centre - from) / (to - from), at(parts, centre));
    }
    return fast;
  }

  /** Whether some values at a share of a piece lie far from the parabolas through its samples. */
  private static boolean isOff(double[][] samples, double share, double[] values) {
    for (int k = 0; k < values.length; k++) {
      double start = samples[0][k];
      double first = samples[1][k] - start;
      double second = samples[2][k] - samples[1][k];
      double parabola = start + share * (2 * first + (2 * share - 1) * (second - first));
      double range = Math.abs(first) + Math.abs(second);
      if (Math.abs(values[k] - parabola) > FAST * range + 1e-12 * Math.abs(start)) {
        return true;
      }
    }
    return false;
  }

  private double[] centresWithin(double from, double to) {
    double margin = 1e3 * Scheme.inset(to, to - from);
    int first = Math.abs(Arrays.binarySearch(centres, from + margin) + 1);
    int end = Math.abs(Arrays.binarySearch(centres, to - margin) + 1);
    return Arrays.copyOfRange(centres, first, Math.max(first, end));
  }

  private void halve(double from, double to, int halvings) {
    Walk.requireUninterrupted();
    if (room >= 0
        && halvings < MOST_HALVINGS
        && to - from > 1e3 * Scheme.inset(to, 0)
        && rulesDiffer(sample(terms, from, to))) {
      double middle = (from + to) / 2;
      halve(from, middle, halvings + 1);
      cut(middle);
      halve(middle, to, halvings + 1);
    }
  }

  private boolean rulesDiffer(double[][] values) {
    for (int k = 0; k < lowest.length; k++) {
      double simpson = (values[0][k] + 4 * values[1][k] + values[2][k]) / 6;
      double gauss = (5 * values[3][k] + 8 * values[1][k] + 5 * values[4][k]) / 18;
      double scale = Math.abs(gauss - means[k]) + TAIL * (highest[k] - lowest[k]);
      double allowed = TOLERANCE * scale + 1e-12 * Math.abs(gauss);
      if (Math.abs(simpson - gauss) > allowed) {
        return true;
      }
    }
    return false;
  }

  private void cut(double time) {
    cuts.add(time);
    room--;
  }

  private void note(double[] values, double weight) {
    for (int k = 0; k < values.length; k++) {
      if (Double.isFinite(values[k])) {
        means[k] += weight * values[k];
        lowest[k] = Math.min(lowest[k], values[k]);
        highest[k] = Math.max(highest[k], values[k]);
      }
    }
  }

  private static double[][] sample(TimeTerms of, double from, double to) {
    double inset = Scheme.inset(from, to - from);
    double[][] values = new double[SHARES.length][];
    Arrays.setAll(values, i -> at(of, from + inset + SHARES[i] * (to - from - 2 * inset)));
    return values;
  }

  private static double[] at(TimeTerms of, double t) {
    double[] values = new double[of.count()];
    of.evaluate(t, t, values, 0);
    return values;
  }
}
