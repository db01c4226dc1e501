package org.slipsolver.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One quantity of the simulated system, over time or on each cell, and perhaps its target. */
public final class Trace {
  private final String name;
  private final double @Nullable [] times;
  private final double[] values;
  private final double @Nullable [] target;

  private Trace(
      String name, double @Nullable [] times, double[] values, double @Nullable [] target) {
    this.name = name;
    this.times = times;
    this.values = values;
    this.target = target;
  }

  public static Trace overTime(String name, double[] times, double[] values) {
    Require.length("the values of " + name, values.length, times.length);
    return new Trace(name, times.clone(), values.clone(), null);
  }

  /** A field with a value on each cell of the problem's mesh. */
  public static Trace onCells(String name, double[] values) {
    return new Trace(name, null, values.clone(), null);
  }

  /** Adds what the values should be, at the same points. */
  public Trace withTarget(double[] target) {
    Require.length("the target of " + name, target.length, values.length);
    return new Trace(name, times, values, target.clone());
  }

  public String name() {
    return name;
  }

  /** Empty for a field on cells. */
  public Optional<double[]> times() {
    return Optional.ofNullable(times).map(double[]::clone);
  }

  public double[] values() {
    return values.clone();
  }

  public Optional<double[]> target() {
    return Optional.ofNullable(target).map(double[]::clone);
  }
}
