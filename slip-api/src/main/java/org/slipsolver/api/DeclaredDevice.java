package org.slipsolver.api;

import java.util.OptionalDouble;

/**
 * A thing that switches on its own, such as a pump, for {@link ControlSpace#ofDevices}. It is one
 * component of the control. Immutable.
 *
 * <pre>{@code
 * DeclaredDevice pump = DeclaredDevice.of("pump", 0, 1, 2).withLeft(0).withCosts(120, 0);
 * }</pre>
 *
 * @param levels scalars. Limits per level in the rules follow their order
 * @param left the level just before the interval, if the jump from it counts
 * @param right the level just after the interval, if the jump to it counts
 * @param startCost the cost of each unit by which the level rises
 * @param stopCost the cost of each unit by which it falls
 */
public record DeclaredDevice(
    String name,
    Levels levels,
    OptionalDouble left,
    OptionalDouble right,
    double startCost,
    double stopCost,
    Rules rules) {
  public DeclaredDevice {
    if (levels.components() != 1) {
      throw new BadInputException("the levels of " + name + " must be numbers, but are " + levels);
    }
    left.ifPresent(value -> Require.finite("the left of " + name, value));
    right.ifPresent(value -> Require.finite("the right of " + name, value));
    Require.notNegative("the start_cost of " + name, startCost);
    Require.notNegative("the stop_cost of " + name, stopCost);
  }

  /** A device with no boundary values, costs or rules. Without levels, it has 0 and 1. */
  public static DeclaredDevice of(String name, double... levels) {
    OptionalDouble none = OptionalDouble.empty();
    Levels given = levels.length == 0 ? Levels.of(0, 1) : Levels.of(levels);
    return new DeclaredDevice(name, given, none, none, 0, 0, Rules.none());
  }

  public DeclaredDevice withLeft(double level) {
    return new DeclaredDevice(
        name, levels, OptionalDouble.of(level), right, startCost, stopCost, rules);
  }

  public DeclaredDevice withRight(double level) {
    return new DeclaredDevice(
        name, levels, left, OptionalDouble.of(level), startCost, stopCost, rules);
  }

  public DeclaredDevice withCosts(double start, double stop) {
    return new DeclaredDevice(name, levels, left, right, start, stop, rules);
  }

  public DeclaredDevice withRules(Rules rules) {
    return new DeclaredDevice(name, levels, left, right, startCost, stopCost, rules);
  }

  /** The start or stop cost of going from one level to another. */
  double cost(double from, double to) {
    return to > from ? startCost * (to - from) : stopCost * (from - to);
  }
}
