package org.slipsolver.api;

/** The checks that value types make at construction. */
final class Require {
  private Require() {}

  static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(name + " must be finite, but is " + value);
    }
    return value;
  }

  static double positive(String name, double value) {
    if (finite(name, value) <= 0) {
      throw new BadInputException(name + " must be above 0, but is " + value);
    }
    return value;
  }

  static double notNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw new BadInputException(name + " must be 0 or more, but is " + value);
    }
    return value;
  }

  static double[] finiteCopy(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new BadInputException(name + "[" + i + "] must be finite, but is " + values[i]);
      }
    }
    return values.clone();
  }

  static void length(String name, int actual, int expected) {
    if (actual != expected) {
      throw new BadInputException(name + " has " + actual + " entries, but needs " + expected);
    }
  }

  static int cells(long cells) {
    if (cells < 1 || cells > Discretization.MAX_CELLS) {
      throw new BadInputException(
          "cells must be from 1 to " + Discretization.MAX_CELLS + ", but is " + cells);
    }
    return (int) cells;
  }
}
