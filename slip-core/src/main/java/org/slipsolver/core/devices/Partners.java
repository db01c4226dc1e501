package org.slipsolver.core.devices;

import java.util.Arrays;
import java.util.Random;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.core.smooth.Merit;

/**
 * Which devices are worth changing together. One pulls on another by as much as a change of its
 * levels changes the other's gradient, or the price of a constraint that both move.
 */
public final class Partners {
  /** The most combinations that a pair may have. */
  private static final int MOST_LEVELS = 16;

  private final double[][] pulls;

  /** The merit should price each constraint on both sides of its limit. */
  public Partners(Merit merit, double[] values) {
    ControlSpace space = merit.model().space();
    int count = space.declaredDevices().size();
    pulls = new double[count][count];
    double[] before = gradient(merit, values);
    for (int k = 0; k < count; k++) {
      Levels levels = space.declaredDevices().get(k).levels();
      int[] order = levels.ascending();
      double low = levels.value(order[0], 0);
      double high = levels.value(order[order.length - 1], 0);
      double[] changed = values.clone();
      for (int i = k; i < changed.length; i += count) {
        changed[i] = changed[i] == high ? low : high;
      }
      double[] after = gradient(merit, changed);
      for (int i = 0; i < changed.length; i++) {
        double change = Math.abs(after[i] - before[i]);
        if (i % count != k
            && levels.count() * space.declaredDevices().get(i % count).levels().count()
                <= MOST_LEVELS) {
          pulls[k][i % count] += Double.isNaN(change) ? 1 : change;
        }
      }
    }
  }

  /** NaN where the control cannot be simulated, so that all devices pull alike. */
  private static double[] gradient(Merit merit, double[] values) {
    if (Double.isFinite(merit.value(values))) {
      return merit.gradient(values);
    }
    double[] unknown = new double[values.length];
    Arrays.fill(unknown, Double.NaN);
    return unknown;
  }

  /** A device with another, drawn by their pull; alone if it pulls on none. */
  public int[] pair(int device, Random random) {
    double[] weights = Arrays.stream(pulls[device]).map(Math::sqrt).toArray();
    double rest = random.nextDouble() * Arrays.stream(weights).sum();
    for (int other = 0; other < weights.length; other++) {
      rest -= weights[other];
      if (rest < 0) {
        return new int[] {Math.min(device, other), Math.max(device, other)};
      }
    }
    return new int[] {device};
  }
}
