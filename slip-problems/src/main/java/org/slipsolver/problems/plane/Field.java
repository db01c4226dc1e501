package org.slipsolver.problems.plane;

import org.slipsolver.api.GridMesh;

/** A function of x and y. Any thread may call it. */
interface Field {
  double at(double x, double y);

  /** The mean on each cell; by default from two by two Gauss points. */
  default double[] means(GridMesh grid) {
    double[] nodes = {0.5 - Math.sqrt(1.0 / 12), 0.5 + Math.sqrt(1.0 / 12)};
    double[] means = new double[grid.cells()];
    for (int cell = 0; cell < means.length; cell++) {
      int column = cell % grid.columns();
      int row = cell / grid.columns();
      for (double across : nodes) {
        for (double up : nodes) {
          double x = grid.x().node(column) + across * grid.x().measure(column);
          double y = grid.y().node(row) + up * grid.y().measure(row);
          means[cell] += at(x, y) / 4;
        }
      }
    }
    return means;
  }
}
