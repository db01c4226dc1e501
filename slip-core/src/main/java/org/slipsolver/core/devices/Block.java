package org.slipsolver.core.devices;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DeclaredDevice;

/** Some of a space's devices, by their components, and the way between their values and all. */
public final class Block {
  private final ControlSpace whole;
  private final int[] devices;
  private final int count;

  public Block(ControlSpace whole, int... devices) {
    this.whole = whole;
    this.devices = devices.clone();
    count = whole.levels().components();
  }

  /** Those that another space has too. */
  public static Block of(ControlSpace whole, ControlSpace part) {
    List<String> names = whole.declaredDevices().stream().map(DeclaredDevice::name).toList();
    return new Block(
        whole,
        part.declaredDevices().stream().mapToInt(one -> names.indexOf(one.name())).toArray());
  }

  /** A new space of these devices alone. */
  public ControlSpace space() {
    return ControlSpace.ofDevices(
        whole.mesh(), IntStream.of(devices).mapToObj(whole.declaredDevices()::get).toList());
  }

  int cells() {
    return whole.cells();
  }

  /** These devices' entries of a control's values, or of a gradient. */
  public double[] take(double[] all) {
    double[] own = new double[whole.cells() * devices.length];
    Arrays.setAll(own, i -> all[place(i)]);
    return own;
  }

  /**
   * Writes their values, of all cells or of one, among those of all devices. Returns the latter.
   */
  public double[] put(double[] own, double[] all) {
    for (int i = 0; i < own.length; i++) {
      all[place(i)] = own[i];
    }
    return all;
  }

  private int place(int i) {
    return i / devices.length * count + devices[i % devices.length];
  }
}
