package org.slipsolver.problems.plane;

import java.util.Arrays;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.problems.leastsquares.Response;

/** A Gaussian blur on a uniform grid, which mirrors the picture at its edges. It is symmetric. */
final class Blur implements Response {
  /** In standard deviations. Beyond it, the Gaussian is below 1e-13 of its peak. */
  private static final int REACH = 8;

  /** The most weights to one side for which sums are faster than cosine transforms. */
  private static final int MAX_SUMMED = 48;

  private final double[] alongX;
  private final double[] alongY;

  /** Workspace. Java uses vector instructions only where each line has an array of its own. */
  private final double[][] rows;

  private final double[][] columns;

  private Blur(int columns, int rows, double[] alongX, double[] alongY) {
    this.alongX = alongX;
    this.alongY = alongY;
    this.rows = new double[rows][columns];
    this.columns = new double[columns][rows];
  }

  /** The blur of this standard deviation, by the faster of two ways. */
  static Response of(GridMesh grid, double deviation) {
    double[] x = weights(grid.x(), deviation);
    double[] y = weights(grid.y(), deviation);
    return Math.max(x.length, y.length) <= MAX_SUMMED
        ? new Blur(grid.columns(), grid.rows(), x, y)
        : GridFilter.convolution(grid, x, y);
  }

  @Override
  public double[] apply(double[] control) {
    double[] result = control.clone();
    if (alongX.length + alongY.length == 2) {
      return result;
    }
    int width = columns.length;
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(control, row * width, rows[row], 0, width);
    }
    double[] line = new double[width];
    for (int row = 0; row < rows.length; row++) {
      mix(rows, row, alongY, line);
      for (int column = 0; column < width; column++) {
        columns[column][row] = line[column];
      }
    }
    line = new double[rows.length];
    for (int column = 0; column < width; column++) {
      mix(columns, column, alongX, line);
      for (int row = 0; row < rows.length; row++) {
        rows[row][column] = line[row];
      }
    }
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, result, row * width, width);
    }
    return result;
  }

  @Override
  public double[] transpose(double[] samples) {
    return apply(samples);
  }

  @Override
  public Response copy() {
    return new Blur(columns.length, rows.length, alongX, alongY);
  }

  /** The Gaussian at 0, 1, 2, … cells from its centre, scaled so that both sides sum to 1. */
  private static double[] weights(IntervalMesh axis, double deviation) {
    double width = deviation / axis.measure(0);
    double[] weights = new double[1 + (int) (REACH * width)];
    Arrays.setAll(weights, shift -> shift == 0 ? 1 : Math.exp(-0.5 * Math.pow(shift / width, 2)));
    double sum = 2 * Arrays.stream(weights).sum() - 1;
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Writes the weighted sum of the lines around one line. */
  private static void mix(double[][] lines, int centre, double[] weights, double[] sum) {
    Arrays.fill(sum, 0);
    for (int shift = 0; shift < weights.length; shift++) {
      double weight = shift == 0 ? weights[0] / 2 : weights[shift];
      add(sum, weight, mirrored(lines, centre - shift), mirrored(lines, centre + shift));
    }
  }

  private static void add(double[] sum, double weight, double[] before, double[] after) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * (before[i] + after[i]);
    }
  }

  private static double[] mirrored(double[][] lines, int index) {
    int count = lines.length;
    int folded = index >= 0 && index < count ? index : Math.floorMod(index, 2 * count);
    return lines[folded < count ? folded : 2 * count - 1 - folded];
  }
}
