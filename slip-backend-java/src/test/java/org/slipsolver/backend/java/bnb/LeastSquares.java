package org.slipsolver.backend.java.bnb;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.QuadraticForm;

/** ½‖Av − b‖² with a dense Hessian. */
final class LeastSquares implements QuadraticForm {
  private final double[][] hessian;
  private final double[] linear;
  private double constant;

  LeastSquares(int size) {
    hessian = new double[size][size];
    linear = new double[size];
  }

  /** The problem of Leyffer and Manns, by 5-point Gauss-Legendre on 256 intervals or the cells. */
  static Miqp paper(int cells) {
    double[] nodes = {0, 0.5384693101056831, 0.906179845938664};
    double[] weights = {128.0 / 225, 0.4786286704993665, 0.2369268850561891};
    int intervals = Math.max(256, cells);
    LeastSquares fit = new LeastSquares(cells);
    for (int interval = 0; interval < intervals; interval++) {
      for (int node = -2; node <= 2; node++) {
        double s =
            (2 * interval + 1 + Math.signum((double) node) * nodes[Math.abs(node)]) / intervals;
        double root = Math.sqrt(weights[Math.abs(node)] / intervals);
        double[] row = new double[cells];
        Arrays.setAll(
            row, i -> root * (step(s - 2.0 * i / cells) - step(s - 2.0 * (i + 1) / cells)));
        fit.addRow(row, root * 0.4 * Math.cos(2 * Math.PI * (s - 1)));
      }
    }
    ControlSpace space =
        ControlSpace.of(IntervalMesh.uniform(-1, 1, cells), Levels.of(0, -2, -1, 1, 2));
    return Miqp.of(space, 1e-4, fit, new int[cells]);
  }

  private static double step(double time) {
    double x = Math.PI * (Math.max(0, time) - 1) / Math.sqrt(2);
    return 0.1 * Math.exp(-x) * (Math.sin(x) + Math.cos(x));
  }

  void addRow(double[] row, double target) {
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < row.length; j++) {
        hessian[i][j] += row[i] * row[j];
      }
      linear[i] -= row[i] * target;
    }
    constant += target * target / 2;
  }

  @Override
  public int size() {
    return linear.length;
  }

  @Override
  public double[] multiply(double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; x[i] != 0 && j < x.length; j++) {
        product[j] += hessian[i][j] * x[i];
      }
    }
    return product;
  }

  @Override
  public double[] linear() {
    return linear.clone();
  }

  @Override
  public double constant() {
    return constant;
  }
}
