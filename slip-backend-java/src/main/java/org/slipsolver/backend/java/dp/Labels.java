package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The undominated starts of routes that end on one rank: sizes ascend and values descend. */
public final class Labels {
  /** Sizes that differ by this share of the budget are the same sum, in another order. */
  private static final double SAME_SIZE = 1e-15;

  public double[] sizes = new double[8];
  public double[] values = new double[8];
  public Stretch[] trails = new Stretch[8];
  public int count;

  /**
   * The last stretch of a route, from a cell on: on one rank, or on the reference. Routes share
   * their beginnings, and the collector frees those that no label holds.
   */
  public static final class Stretch {
    static final int ON_REFERENCE = -1;

    final int start;
    final int rank;
    final @Nullable Stretch before;

    Stretch(int start, int rank, @Nullable Stretch before) {
      this.start = start;
      this.rank = rank;
      this.before = before;
    }

    /** Writes this route over a copy of the reference. */
    public int[] over(int[] reference) {
      int[] ranks = reference.clone();
      int end = ranks.length;
      for (Stretch stretch = this; stretch != null; stretch = stretch.before) {
        if (stretch.rank != ON_REFERENCE) {
          Arrays.fill(ranks, stretch.start, end, stretch.rank);
        }
        end = stretch.start;
      }
      return ranks;
    }
  }

  /** Becomes the one label of a route that has no cell yet. */
  public void start(double size, double value) {
    count = 0;
    add(size, value, new Stretch(0, Stretch.ON_REFERENCE, null), 0);
  }

  /** Appends a label of no smaller size, unless the last one dominates it. */
  private void add(double size, double value, Stretch trail, double sameSize) {
    if (count > 0) {
      if (value >= values[count - 1]) {
        return;
      }
      if (size <= sizes[count - 1] + sameSize) {
        count--;
      }
    }
    if (count == sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
      trails = Arrays.copyOf(trails, 2 * count);
    }
    sizes[count] = size;
    values[count] = value;
    trails[count++] = trail;
  }

  /** Becomes the kept labels and those of the source that, extended, meet both limits. */
  public void merge(
      Labels kept,
      Labels source,
      double addedSize,
      double addedValue,
      double budget,
      double multiplier,
      double pricedLimit) {
    count = 0;
    int k = 0;
    double sameSize = SAME_SIZE * budget;
    for (int s = 0; s < source.count; s++) {
      double size = source.sizes[s] + addedSize;
      if (size > budget) {
        break;
      }
      double value = source.values[s] + addedValue;
      if (value + multiplier * size <= pricedLimit) {
        for (; k < kept.count && kept.sizes[k] <= size; k++) {
          add(kept.sizes[k], kept.values[k], kept.trails[k], sameSize);
        }
        add(size, value, source.trails[s], sameSize);
      }
    }
    for (; k < kept.count; k++) {
      add(kept.sizes[k], kept.values[k], kept.trails[k], sameSize);
    }
  }

  /** Drops the labels whose value, priced by this multiplier, exceeds the limit. */
  void prune(double multiplier, double pricedLimit) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (values[i] + multiplier * sizes[i] <= pricedLimit) {
        if (kept < i) {
          sizes[kept] = sizes[i];
          values[kept] = values[i];
          trails[kept] = trails[i];
        }
        kept++;
      }
    }
    count = kept;
  }

  /** Keeps at most this many labels, spread evenly from the first to the last. */
  public void thin(int most) {
    if (count > most) {
      for (int i = 0; i < most; i++) {
        int kept = (int) ((long) i * (count - 1) / (most - 1));
        sizes[i] = sizes[kept];
        values[i] = values[kept];
        trails[i] = trails[kept];
      }
      count = most;
    }
  }

  /** Notes in each trail where this cell lies, and returns the least priced value. */
  public double settle(int cell, int rank, double multiplier) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      if (trails[i].rank != rank) {
        trails[i] = new Stretch(cell, rank, trails[i]);
      }
      double priced = values[i] + multiplier * sizes[i];
      least = priced < least ? priced : least;
    }
    return least;
  }
}
