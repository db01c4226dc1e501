package org.slipsolver.problems.plane;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Settings;
import org.slipsolver.api.TriangleMesh;

/** A rectangle with sides along the axes. */
record Box(double left, double right, double bottom, double top) {
  private static final int MAX_SIDE = 4096;
  private static final Pattern CELLS = Pattern.compile("(\\d{1,9}) *[xX×] *(\\d{1,9})");

  /** The key {@code domain}, or the unit square. */
  static Box domain(Settings settings) {
    double[] ends = settings.has("domain") ? settings.numbers("domain") : new double[] {0, 1, 0, 1};
    if (ends.length != 4 || ends[0] >= ends[1] || ends[2] >= ends[3]) {
      throw settings.error(
          "domain",
          "must be [x0, x1, y0, y1] with x0 < x1 and y0 < y1, but is " + Arrays.toString(ends));
    }
    return new Box(ends[0], ends[1], ends[2], ends[3]);
  }

  static Box around(TriangleMesh mesh) {
    int[] used = IntStream.range(0, 3 * mesh.cells()).map(i -> mesh.corner(i / 3, i % 3)).toArray();
    var x = Arrays.stream(used).mapToDouble(mesh::x).summaryStatistics();
    var y = Arrays.stream(used).mapToDouble(mesh::y).summaryStatistics();
    return new Box(x.getMin(), x.getMax(), y.getMin(), y.getMax());
  }

  /** Cuts the box as the key {@code cells} says, or else into these columns and rows. */
  GridMesh grid(Settings settings, int columns, int rows) {
    double[] counts =
        switch (settings.kind("cells")) {
          case ABSENT -> new double[] {columns, rows};
          case NUMBER -> new double[] {settings.number("cells"), settings.number("cells")};
          case TEXT -> counts(settings.text("cells"));
          default -> settings.numbers("cells");
        };
    if (counts.length != 2 || Arrays.stream(counts).anyMatch(n -> n < 1 || n != Math.rint(n))) {
      throw settings.error(
          "cells", "must be two whole numbers from 1, as in cells = [64, 32] or --cells 64x32");
    }
    if (Math.max(counts[0], counts[1]) > MAX_SIDE
        || counts[0] * counts[1] > Discretization.MAX_CELLS) {
      throw settings.error(
          "cells",
          (long) counts[0]
              + " by "
              + (long) counts[1]
              + " is above the limit of "
              + MAX_SIDE
              + " a side and "
              + Discretization.MAX_CELLS
              + " in all; ask for fewer cells");
    }
    return GridMesh.of(
        IntervalMesh.uniform(left, right, (int) counts[0]),
        IntervalMesh.uniform(bottom, top, (int) counts[1]));
  }

  private static double[] counts(String text) {
    Matcher matcher = CELLS.matcher(text.strip());
    return matcher.matches()
        ? new double[] {Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2))}
        : new double[0];
  }
}
