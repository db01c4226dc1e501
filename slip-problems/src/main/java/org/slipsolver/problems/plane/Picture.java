package org.slipsolver.problems.plane;

import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Settings;

/** Brightness from 0 (black) to 1 (white), in rows from the bottom up. */
@SuppressWarnings("ArrayRecordComponent")
record Picture(int width, int height, float[] pixels) {
  /** Stretches the picture over a box, with black and white as the key {@code range} says. */
  Field over(Box box, Settings settings) {
    double[] range = settings.has("range") ? settings.numbers("range") : new double[] {0, 1};
    if (range.length != 2 || range[0] == range[1]) {
      throw settings.error("range", "must be two different values, for black and white: [0, 1]");
    }
    return new Field() {
      @Override
      public double at(double x, double y) {
        int column = pixel((x - box.left()) / (box.right() - box.left()), width);
        int row = pixel((y - box.bottom()) / (box.top() - box.bottom()), height);
        return value(pixels[row * width + column]);
      }

      /** Exact on a uniform grid that covers the box. */
      @Override
      public double[] means(GridMesh grid) {
        double[] means = new double[grid.cells()];
        for (int cell = 0; cell < means.length; cell++) {
          means[cell] = value(mean(grid, cell % grid.columns(), cell / grid.columns()));
        }
        return means;
      }

      private double value(double brightness) {
        return range[0] + brightness * (range[1] - range[0]);
      }
    };
  }

  private static int pixel(double fraction, int count) {
    return Math.max(0, Math.min(count - 1, (int) (fraction * count)));
  }

  /** Lengths are counted in units that divide both a pixel and a cell. */
  private double mean(GridMesh grid, int column, int row) {
    double sum = 0;
    for (int y = row * height / grid.rows(); y * grid.rows() < (row + 1) * height; y++) {
      double tall = overlap(y, grid.rows(), row, height);
      for (int x = column * width / grid.columns();
          x * grid.columns() < (column + 1) * width;
          x++) {
        sum += tall * overlap(x, grid.columns(), column, width) * pixels[y * width + x];
      }
    }
    return sum / width / height;
  }

  private static int overlap(int pixel, int pixelLength, int cell, int cellLength) {
    return Math.min((pixel + 1) * pixelLength, (cell + 1) * cellLength)
        - Math.max(pixel * pixelLength, cell * cellLength);
  }
}
