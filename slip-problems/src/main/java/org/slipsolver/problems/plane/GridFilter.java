package org.slipsolver.problems.plane;

import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;

/** A symmetric map on a uniform grid that scales each cosine mode, or each sine mode, by a gain. */
final class GridFilter implements Response {
  private final int columns;
  private final int rows;

  /** Turning the sign of every other cell makes sine mode n − k the cosine mode k. */
  private final boolean sines;

  /** Column by column, as the spectrum is laid out. */
  private final double[] gains;

  private final DoubleDCT_1D alongX;
  private final DoubleDCT_1D alongY;
  private final double[] spectrum;

  private GridFilter(int columns, int rows, boolean sines, double[] gains) {
    this.columns = columns;
    this.rows = rows;
    this.sines = sines;
    this.gains = gains;
    alongX = new DoubleDCT_1D(columns);
    alongY = new DoubleDCT_1D(rows);
    spectrum = new double[gains.length];
  }

  /** Solves −ε·Δy + y = v with y = 0 on the boundary, by finite volumes with five points. */
  static GridFilter diffusion(GridMesh grid, double epsilon) {
    double[] x = curvatures(grid.x());
    double[] y = curvatures(grid.y());
    double[] gains = new double[grid.cells()];
    Arrays.setAll(gains, i -> 1 / (1 + epsilon * (x[i / y.length] + y[i % y.length])));
    return new GridFilter(x.length, y.length, true, gains);
  }

  /** Blurs with a Gaussian of this standard deviation, mirroring the picture at its edges. */
  static GridFilter blur(GridMesh grid, double deviation) {
    double[] x = gaussianGains(grid.x(), deviation);
    double[] y = gaussianGains(grid.y(), deviation);
    double[] gains = new double[grid.cells()];
    Arrays.setAll(gains, i -> x[i / y.length] * y[i % y.length]);
    return new GridFilter(x.length, y.length, false, gains);
  }

  @Override
  public double[] apply(double[] control) {
    double[] values = control.clone();
    alternate(values);
    for (int row = 0; row < rows; row++) {
      alongX.forward(values, row * columns, true);
    }
    flip(values, spectrum, columns, rows);
    for (int offset = 0; offset < spectrum.length; offset += rows) {
      alongY.forward(spectrum, offset, true);
      for (int i = offset; i < offset + rows; i++) {
        spectrum[i] *= gains[i];
      }
      alongY.inverse(spectrum, offset, true);
    }
    flip(spectrum, values, rows, columns);
    for (int row = 0; row < rows; row++) {
      alongX.inverse(values, row * columns, true);
    }
    alternate(values);
    return values;
  }

  @Override
  public double[] transpose(double[] samples) {
    return apply(samples);
  }

  @Override
  public Response copy() {
    return new GridFilter(columns, rows, sines, gains);
  }

  /** The eigenvalues of minus the second difference, from the highest sine mode down. */
  private static double[] curvatures(IntervalMesh axis) {
    double[] values = new double[axis.cells()];
    Arrays.setAll(
        values,
        k -> Math.pow(2 * Math.cos(Math.PI * k / (2 * values.length)) / axis.measure(0), 2));
    return values;
  }

  /** The cosine transform of the Gaussian, sampled at cell centres and scaled to sum 1. */
  private static double[] gaussianGains(IntervalMesh axis, double deviation) {
    double width = deviation / axis.measure(0);
    double[] gains = new double[axis.cells()];
    Arrays.fill(gains, 1);
    for (int shift = 1; shift <= 8 * width; shift++) {
      double weight = 2 * Math.exp(-0.5 * Math.pow(shift / width, 2));
      for (int k = 0; k < gains.length; k++) {
        gains[k] += weight * Math.cos(Math.PI * k * shift / gains.length);
      }
    }
    return Arrays.stream(gains).map(gain -> gain / gains[0]).toArray();
  }

  private void alternate(double[] values) {
    for (int row = 0; sines && row < rows; row++) {
      for (int column = (row + 1) % 2; column < columns; column += 2) {
        values[row * columns + column] *= -1;
      }
    }
  }

  private static void flip(double[] from, double[] to, int width, int height) {
    for (int line = 0; line < height; line++) {
      for (int place = 0; place < width; place++) {
        to[place * height + line] = from[line * width + place];
      }
    }
  }
}
