package org.slipsolver.api;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How TV counts the jumps of devices: each device's with a weight, plus its drift times its net
 * rise from the start to the end. That can hold start and stop costs, since a step Δ costs (start +
 * stop)/2·|Δ| + (start − stop)/2·Δ, and the second terms add up to the net rise.
 */
final class DeviceJumps {
  private final double[] weights;
  private final double[] drifts;

  private DeviceJumps(double[] weights, double[] drifts) {
    this.weights = weights;
    this.drifts = drifts;
  }

  static DeviceJumps plain(int devices) {
    double[] ones = new double[devices];
    Arrays.fill(ones, 1);
    return new DeviceJumps(ones, new double[devices]);
  }

  /** The greatest weight of a device's total variation in α·TV and the start and stop costs. */
  static double scale(List<DeclaredDevice> devices, double alpha) {
    return devices.stream().mapToDouble(device -> weight(device, alpha)).max().orElse(alpha);
  }

  /** Those for which {@link #scale}·TV is the plain α·TV plus the start and stop costs. */
  static DeviceJumps withCosts(List<DeclaredDevice> devices, double alpha) {
    double scale = scale(devices, alpha);
    return new DeviceJumps(
        devices.stream().mapToDouble(device -> weight(device, alpha) / scale).toArray(),
        devices.stream().mapToDouble(d -> (d.startCost() - d.stopCost()) / 2 / scale).toArray());
  }

  private static double weight(DeclaredDevice device, double alpha) {
    return alpha + (device.startCost() + device.stopCost()) / 2;
  }

  boolean drifts() {
    return Arrays.stream(drifts).anyMatch(drift -> drift != 0);
  }

  double between(Levels levels, int level, int other) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * Math.abs(levels.value(level, k) - levels.value(other, k));
    }
    return sum;
  }

  /** What each level adds on the first cell or on the last. Only the former can be negative. */
  double[] atEnd(List<DeclaredDevice> devices, Levels levels, boolean first) {
    double[] sums = new double[levels.count()];
    for (int k = 0; k < weights.length; k++) {
      DeclaredDevice device = devices.get(k);
      OptionalDouble boundary = first ? device.left() : device.right();
      // Both ends measure the rise from the value at which the last cell's share is 0.
      int[] order = device.levels().ascending();
      double origin =
          device
              .right()
              .orElse(device.levels().value(order[drifts[k] > 0 ? 0 : order.length - 1], 0));
      for (int level = 0; level < sums.length; level++) {
        double value = levels.value(level, k);
        double beyond = boundary.orElse(value);
        sums[level] +=
            weights[k] * Math.abs(value - beyond)
                + drifts[k] * (first ? origin - beyond : beyond - origin);
      }
    }
    return sums;
  }
}
