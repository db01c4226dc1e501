package org.slipsolver.bench.paper;

import java.util.List;
import java.util.Map;

/** The figures of the paper's two tables, for 32, 64, … 2,048 cells. They are only ever shown. */
final class Published {
  private static final List<Integer> CELLS = List.of(32, 64, 128, 256, 512, 1024, 2048);

  private static final Map<String, List<Double>> OBJECTIVES =
      Map.of(
          "R 0", List.of(9.08e-3, 9.17e-3, 7.08e-3, 5.52e-3, 4.43e-3, 4.53e-3, 4.34e-3),
          "R P", List.of(9.08e-3, 6.17e-3, 5.66e-3, 5.00e-3, 4.52e-3, 4.49e-3, 4.49e-3),
          "D 0", List.of(9.96e-3, 7.74e-3, 6.93e-3, 5.19e-3, 4.44e-3, 4.77e-3, 4.71e-3),
          "D P", List.of(9.96e-3, 7.16e-3, 6.66e-3, 5.22e-3, 5.05e-3, 4.63e-3, 4.45e-3),
          "SLIP", List.of(9.081e-3, 9.169e-3, 7.080e-3, 5.523e-3, 4.426e-3, 4.529e-3, 4.339e-3),
          "MIQP", List.of(5.079e-3, 4.733e-3, 5.447e-3, 5.513e-3, 6.685e-3, 9.153e-3, 2.727e-2),
          "SCARP", List.of(1.839e-2, 6.369e-3, 5.551e-3, 7.741e-3, 1.220e-2, 2.350e-2, 4.610e-2));

  private static final Map<String, List<Double>> SECONDS =
      Map.of(
          "R 0", List.of(0.354, 1.02, 3.19, 23.5, 169.0, 330.0, 17000.0),
          "R P", List.of(0.354, 1.50, 5.66, 36.6, 170.0, 307.0, 2880.0),
          "D 0", List.of(0.680, 1.52, 3.86, 26.1, 131.0, 252.0, 616.0),
          "D P", List.of(0.680, 1.25, 2.98, 24.0, 86.7, 663.0, 2310.0),
          "SLIP", List.of(0.3543, 1.015, 3.185, 23.50, 168.7, 330.3, 16980.0),
          "MIQP", List.of(3837.0, 4064.0, 14340.0, 16440.0, 17760.0, 16800.0, 17460.0),
          "SCARP", List.of(17.75, 17.75, 17.78, 17.77, 17.78, 17.84, 18.00));

  private Published() {}

  /** NaN where the paper has no figure. */
  static double objective(String method, int cells) {
    return find(OBJECTIVES, method, cells);
  }

  /** For MIQP, the time at which the best control was found. */
  static double seconds(String method, int cells) {
    return find(SECONDS, method, cells);
  }

  private static double find(Map<String, List<Double>> table, String method, int cells) {
    List<Double> column = table.get(method);
    return column == null || !CELLS.contains(cells) ? Double.NaN : column.get(CELLS.indexOf(cells));
  }
}
