package org.slipsolver.backend.java.bnb;

import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Miqp;

/**
 * The L¹ ball about the start. Bounds count distance in whole steps, each move's rounded down, so
 * they admit every control of the ball. Without a ball, every move is free.
 */
final class Ball {
  private static final int MAX_STEPS = 32;

  final double budget;
  final int steps;
  private final ControlSpace space;
  private final int[] centre;
  private final boolean present;
  private final double step;

  Ball(Miqp miqp) {
    space = miqp.space();
    centre = miqp.start();
    present = miqp.budget().isPresent();
    budget = miqp.budget().orElse(0);
    double smallest = Double.MAX_VALUE;
    for (int cell = 0; cell < centre.length; cell++) {
      for (int level = 0; level < space.levels().count(); level++) {
        if (distance(cell, level) > 0) {
          smallest = Math.min(smallest, distance(cell, level));
        }
      }
    }
    step = Math.max(smallest * (1 - 1e-6), budget / MAX_STEPS);
    steps = stepsLeft(budget);
  }

  double distance(int cell, int level) {
    return present ? space.graph().measure(cell) * space.distance(centre[cell], level) : 0;
  }

  int stepsOf(int cell, int level) {
    return (int) (distance(cell, level) / step);
  }

  /** The steps that an unspent distance allows, with room for rounding. */
  int stepsLeft(double distance) {
    return present ? (int) (distance / step + 1e-9) : 0;
  }
}
