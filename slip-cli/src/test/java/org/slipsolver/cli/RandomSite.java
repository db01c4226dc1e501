package org.slipsolver.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small piecewise linear problem files, with their features combined at random. */
final class RandomSite {
  static final int CELLS = 4;

  private final Random random;
  private final List<String> lines = new ArrayList<>();

  private RandomSite(long seed) {
    random = new Random(seed * 7919);
  }

  /** The controls are a and b. With reals, there are a continuous q and a variable z too. */
  static String text(long seed, boolean hasReals) {
    return new RandomSite(seed).write(hasReals);
  }

  private String write(boolean hasReals) {
    add("type = 'ode'", "interval = [0, 2]", "cells = " + CELLS, "alpha = " + any("0", "0.13"));
    add(
        any("", "", "integrator = 'implicit'"),
        "substeps = " + any("2", "4"),
        any("", "tolerance = 0.05"));
    add("inputs.price = '" + any("sin(3*t) - 0.2", "1 - t", "if(t < 0.7, -1, 0.4)") + "'");
    add("curves.fee = { x = [-1, 0.5, 2], y = [1, 0.2, 0.9] }");
    add(
        hasReals
            ? "continuous.q = { min = -1, max = 2 }\nvariables.z = { min = 0, max = 3 }"
            : "parameters = { q = 0.7, z = 1.1 }");
    add("definitions.grid = 'a + 0.6*b - q - 0.3'");
    boolean isImplicit = lines.contains("integrator = 'implicit'");
    String inflow =
        any(
            "a - 0.5*b + q",
            "a*q - b^2",
            "max(grid, 0)",
            "sqrt(a + 1)*b",
            isImplicit ? "a" : "1 - a*x");
    add("states.x = { initial = '" + any("0.4", "z") + "', rate = '" + inflow + " - 0.3*x' }");
    add("states.y = { initial = 0, rate = '" + any("x - y", "b - 2*y") + "' }");
    add("running_cost = 'price*(a + b) + " + cost() + " + " + cost() + "'");
    add(
        "terminal_cost = '"
            + any("0.2*z", "abs(x - 1)", "-max(x, y)", "if(y > 0.41, -0.5, z)")
            + "'");
    add(
        "constraints = ["
            + any("", "'x <= 1.6'", "'a + b <= 1', 'x >= -0.2'", "'abs(grid) <= z + 0.3'")
            + "]");
    add(
        "terminal_constraints = ["
            + any("", "'x >= 0.5'", "'y <= 0.6'", "'x >= 1.4', 'y <= 0.2'")
            + "]");
    if (random.nextInt(3) > 0) {
      device("a", any("[0, 1]", "[2, 0, 1]"));
      device("b", any("[0, 1]", "[1, -0.5]"));
    } else {
      add(
          "controls = ['a', 'b']",
          any("", "norm = '2'", "norm = 'inf'"),
          any("", "boundary.left = [0, 1]"));
      add("levels = " + any("[[0, 0], [0, 1], [1, 0], [1, 1]]", "[[0, 0], [0, 1], [2, 0]]"));
      add(any("", "rules.min_dwell = 1", "rules.max_switches = 1", "rules.a.max_dwell = 1"));
    }
    return String.join("\n", lines);
  }

  private String cost() {
    return any(
        "0.8*max(grid, 0) - 0.3*max(-grid, 0)",
        "0.2*max(grid, 0) - 0.9*max(-grid, 0)",
        "min(a, b)",
        "a*b*price",
        "b*x",
        "price*y",
        "fee(grid)",
        "if(grid > 0.21 and a >= 1, -0.6, 0.1*q)",
        "max(0.5 - x, 0)");
  }

  private void device(String name, String levels) {
    add(
        "[devices." + name + "]",
        "levels = " + levels,
        any("", "left = 1", "left = 0.5", "right = 1"));
    add(any("", "start_cost = 0.2"), any("", "stop_cost = 0.07"));
    add(
        any(
            "",
            "min_dwell = 1",
            "max_dwell = 1",
            "max_starts = 1",
            "max_switches = 2",
            "min_total = 0.5",
            "windows = [{ from = 0.4, to = 1, levels = [1] }]"));
  }

  private void add(String... more) {
    lines.addAll(List.of(more));
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
