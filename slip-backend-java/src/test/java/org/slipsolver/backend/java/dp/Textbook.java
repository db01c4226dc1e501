package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Subproblem;

/** The dense recursion over cell, level and budget, for steps of whole sizes. */
final class Textbook {
  private Textbook() {}

  /** The optimum for each whole radius up to the subproblem's. */
  static double[] optima(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    int levels = space.levels().count();
    int radius = (int) subproblem.radius();
    double[][] from = new double[levels][radius + 1];
    for (int cell = 0; cell < space.cells(); cell++) {
      double[][] to = new double[levels][radius + 1];
      double weight = cell == 0 ? 0 : subproblem.alpha() * space.chainLength(cell - 1);
      double current =
          space.jump(subproblem.current(Math.max(0, cell - 1)), subproblem.current(cell));
      for (int level = 0; level < levels; level++) {
        int size = (int) Math.round(subproblem.stepSize(cell, level));
        Arrays.fill(to[level], Double.POSITIVE_INFINITY);
        for (int last = 0; last < levels; last++) {
          double cost =
              subproblem.stepCost(cell, level) + weight * (space.jump(last, level) - current);
          for (int budget = size; budget <= radius; budget++) {
            to[level][budget] = Math.min(to[level][budget], from[last][budget - size] + cost);
          }
        }
      }
      from = to;
    }
    double[] optima = from[0];
    for (double[] row : from) {
      Arrays.setAll(optima, budget -> Math.min(optima[budget], row[budget]));
    }
    return optima;
  }
}
