package org.slipsolver.problems.time;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;

/** Measured values at increasing times, joined by lines or each held until the next. Immutable. */
public final class Series implements DoubleUnaryOperator {
  private final double[] times;
  private final double[] values;
  private final boolean held;

  /** Reads a table such as {@code { file, column }}, whose data must cover an interval. */
  public Series(Settings source, double from, double to) {
    String interpolation = source.text("interpolation", "linear");
    held = interpolation.equals("hold");
    if (!held && !interpolation.equals("linear")) {
      throw source.error(
          "interpolation", "must be \"linear\" or \"hold\", but is '" + interpolation + "'");
    }
    DataTable data = source.fileSeries(from, to, held);
    times = new double[data.rows()];
    values = new double[data.rows()];
    Arrays.setAll(times, row -> data.value(row, 0));
    Arrays.setAll(values, row -> data.value(row, 1));
  }

  @Override
  public double applyAsDouble(double t) {
    return value(t, row(t, 0));
  }

  /**
   * The last row at or before t, or the first. It is found at once if it is the guess or next to
   * it, or if the rows are evenly spaced.
   */
  public int row(double t, int guess) {
    int near = t < times[guess] ? Math.max(0, guess - 1) : holds(guess, t) ? guess : guess + 1;
    if (near < times.length && holds(near, t)) {
      return near;
    }
    int even = Math.max(0, Math.min(times.length - 1, (int) ((t - times[0]) / spacing())));
    if (holds(even, t)) {
      return even;
    }
    int found = Arrays.binarySearch(times, t);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  private boolean holds(int row, double t) {
    return times[row] <= t && (row + 1 == times.length || t < times[row + 1]);
  }

  /** The value at t, given its {@link #row}. */
  public double value(double t, int row) {
    if (held || row + 1 == times.length) {
      return values[row];
    }
    double share = (t - times[row]) / (times[row + 1] - times[row]);
    return values[row] + share * (values[row + 1] - values[row]);
  }

  /** Whether each value is held until the next, so that the series jumps. */
  public boolean isHeld() {
    return held;
  }

  /** The mean time between rows; infinite for a single row. */
  public double spacing() {
    int last = times.length - 1;
    return last == 0 ? Double.POSITIVE_INFINITY : (times[last] - times[0]) / last;
  }
}
