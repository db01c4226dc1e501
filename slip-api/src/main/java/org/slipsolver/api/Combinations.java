package org.slipsolver.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lists of combinations of the levels of devices, which serve a space as its levels. */
final class Combinations {
  /** So many combinations are few enough to list, and to search all at once. */
  private static final int FEW = 64;

  private Combinations() {}

  /** One device's own levels are listed however many they are. */
  static boolean areFew(List<DeclaredDevice> devices) {
    return devices.size() == 1 || count(devices) <= FEW;
  }

  private static double count(List<DeclaredDevice> devices) {
    return devices.stream().mapToDouble(d -> d.levels().count()).reduce(1, (a, b) -> a * b);
  }

  /**
   * All, with the last device changing fastest, if they are few. Otherwise those with every device
   * at its level nearest 0, at its lowest and at its highest.
   */
  static Levels listed(List<DeclaredDevice> devices) {
    int size = devices.size();
    boolean all = areFew(devices);
    double[][] vectors = new double[all ? (int) count(devices) : 3][size];
    for (int k = size - 1, stride = 1; k >= 0; k--) {
      Levels own = devices.get(k).levels();
      int[] some = {own.nearest(0), own.ascending()[0], own.ascending()[own.count() - 1]};
      for (int i = 0; i < vectors.length; i++) {
        vectors[i][k] = own.value(all ? i / stride % own.count() : some[i], 0);
      }
      stride *= all ? own.count() : 1;
    }
    return Levels.distinct(Arrays.stream(vectors));
  }

  /** A control's values, each as the level that it stands for. */
  static double[] exact(List<DeclaredDevice> devices, double[] values) {
    int size = devices.size();
    double[] exact = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      DeclaredDevice device = devices.get(i % size);
      exact[i] =
          i >= size && values[i] == values[i - size]
              ? exact[i - size]
              : device.levels().value(mode(device, values[i]), 0);
    }
    return exact;
  }

  /** Those that a control's {@link #exact} values use, in the order of their first use. */
  static Levels usedBy(List<DeclaredDevice> devices, double[] exact) {
    int size = devices.size();
    return Levels.distinct(
        IntStream.range(0, exact.length / size)
            .mapToObj(cell -> Arrays.copyOfRange(exact, cell * size, (cell + 1) * size)));
  }

  /** The place of a value among a device's levels. */
  static int mode(DeclaredDevice device, double value) {
    Levels levels = device.levels();
    for (int level = 0; level < levels.count(); level++) {
      if (levels.value(level, 0) == value) {
        return level;
      }
    }
    return levels
        .indexOf(value)
        .orElseThrow(
            () ->
                new BadInputException(
                    device.name() + " is " + value + ", which is not among its levels " + levels));
  }
}
