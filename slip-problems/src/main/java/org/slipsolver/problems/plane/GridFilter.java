package org.slipsolver.problems.plane;

import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.problems.leastsquares.Response;

/**
 * A map on a uniform grid that scales each cosine mode, or each sine mode, by a gain. It leaves the
 * state in these modes, which halves the transforms.
 */
final class GridFilter implements Response {
  private static final int STRIP = 8;

  private final int columns;
  private final int rows;

  /** Turning the sign of every other cell makes sine mode n − k the cosine mode k. */
  private final boolean sines;

  /** Column by column, as the modes are laid out. */
  private final double[] gains;

  private final DoubleDCT_1D alongX;
  private final DoubleDCT_1D alongY;
  private final double[] workspace;

  private GridFilter(int columns, int rows, boolean sines, double[] gains) {
    this.columns = columns;
    this.rows = rows;
    this.sines = sines;
    this.gains = gains;
    alongX = new DoubleDCT_1D(columns);
    alongY = new DoubleDCT_1D(rows);
    workspace = new double[gains.length];
  }

  /** Solves −ε·Δy + y = v with y = 0 on the boundary, by finite volumes with five points. */
  static GridFilter diffusion(GridMesh grid, double epsilon) {
    double[] x = curvatures(grid.x());
    double[] y = curvatures(grid.y());
    double[] gains = new double[grid.cells()];
    Arrays.setAll(gains, i -> 1 / (1 + epsilon * (x[i / y.length] + y[i % y.length])));
    return new GridFilter(x.length, y.length, true, gains);
  }

  /** Convolves with symmetric weights, given from the centre outward, and mirrors at the edges. */
  static GridFilter convolution(GridMesh grid, double[] alongX, double[] alongY) {
    double[] x = cosineGains(grid.columns(), alongX);
    double[] y = cosineGains(grid.rows(), alongY);
    double[] gains = new double[grid.cells()];
    Arrays.setAll(gains, i -> x[i / y.length] * y[i % y.length]);
    return new GridFilter(x.length, y.length, false, gains);
  }

  @Override
  public double[] apply(double[] control) {
    return amplify(toBasis(control));
  }

  @Override
  public double[] transpose(double[] samples) {
    System.arraycopy(samples, 0, workspace, 0, samples.length);
    return inverse(amplify(workspace));
  }

  @Override
  public double[] toBasis(double[] atPoints) {
    System.arraycopy(atPoints, 0, workspace, 0, atPoints.length);
    alternate(workspace);
    for (int offset = 0; offset < workspace.length; offset += columns) {
      alongX.forward(workspace, offset, true);
    }
    double[] modes = flipped(workspace, columns, rows);
    for (int offset = 0; offset < modes.length; offset += rows) {
      alongY.forward(modes, offset, true);
    }
    return modes;
  }

  @Override
  public double[] toPoints(double[] inBasis) {
    return inverse(inBasis.clone());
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

  private static double[] cosineGains(int cells, double[] weights) {
    double[] gains = new double[cells];
    Arrays.fill(gains, weights[0]);
    for (int shift = 1; shift < weights.length; shift++) {
      for (int k = 0; k < cells; k++) {
        gains[k] += 2 * weights[shift] * Math.cos(Math.PI * k * shift / cells);
      }
    }
    return gains;
  }

  /** Overwrites the modes. */
  private double[] inverse(double[] modes) {
    for (int offset = 0; offset < modes.length; offset += rows) {
      alongY.inverse(modes, offset, true);
    }
    double[] values = flipped(modes, rows, columns);
    for (int offset = 0; offset < values.length; offset += columns) {
      alongX.inverse(values, offset, true);
    }
    alternate(values);
    return values;
  }

  private double[] amplify(double[] modes) {
    for (int i = 0; i < modes.length; i++) {
      modes[i] *= gains[i];
    }
    return modes;
  }

  private void alternate(double[] values) {
    for (int row = 0; sines && row < rows; row++) {
      for (int column = (row + 1) % 2; column < columns; column += 2) {
        values[row * columns + column] *= -1;
      }
    }
  }

  /** Goes in strips, since a stride of a power of two would defeat the cache. */
  private static double[] flipped(double[] from, int width, int height) {
    double[] to = new double[from.length];
    for (int strip = 0; strip < height; strip += STRIP) {
      int end = Math.min(height, strip + STRIP);
      for (int place = 0; place < width; place++) {
        for (int line = strip; line < end; line++) {
          to[place * height + line] = from[line * width + place];
        }
      }
    }
    return to;
  }
}
