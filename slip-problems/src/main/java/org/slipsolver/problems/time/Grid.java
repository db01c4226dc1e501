package org.slipsolver.problems.time;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.formula.Keys;

/** The time grid of a problem file. */
public final class Grid {
  private Grid() {}

  /** Equal cells, from the keys {@code interval} and {@code cells}. */
  public static IntervalMesh even(Settings settings, int defaultCells) {
    Settings ends = ends(settings);
    return IntervalMesh.uniform(ends.number("1"), ends.number("2"), settings.cells(defaultCells));
  }

  /** The end of {@code interval}, if it is a formula that may name one of {@code [variables]}. */
  static Optional<String> endFormula(Settings settings) {
    return settings.has("variables")
            && settings.has("interval")
            && ends(settings).kind("2") == Settings.Kind.TEXT
        ? Optional.of(ends(settings).text("2"))
        : Optional.empty();
  }

  private static Settings ends(Settings settings) {
    Settings ends = settings.entries("interval");
    if (ends.keys().size() != 2) {
      throw settings.error(
          "interval", "must be [start, end], but has " + ends.keys().size() + " entries");
    }
    return ends;
  }

  /**
   * The cells between {@code nodes}, a list or a file, or without that key {@link #even} ones.
   *
   * @param end the value of the {@link #endFormula}, if it names a variable
   */
  public static IntervalMesh any(Settings settings, int defaultCells, OptionalDouble end) {
    if (!settings.has("nodes")) {
      return end.isEmpty()
          ? even(settings, defaultCells)
          : IntervalMesh.uniform(
              ends(settings).number("1"), end.getAsDouble(), settings.cells(defaultCells));
    }
    for (String key : List.of("interval", "cells")) {
      if (settings.has(key)) {
        throw settings.error(key, "the grid is already given by nodes; leave out one of the two");
      }
    }
    double[] nodes =
        settings.kind("nodes") == Settings.Kind.TABLE
            ? settings.table("nodes").fileTimes()
            : settings.numbers("nodes");
    return Keys.blaming(settings, "nodes", () -> IntervalMesh.of(nodes));
  }
}
