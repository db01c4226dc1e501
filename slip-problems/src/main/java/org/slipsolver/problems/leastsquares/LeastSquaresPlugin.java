package org.slipsolver.problems.leastsquares;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.NamedPlugin;
import org.slipsolver.problems.time.Grid;

/** The problem-file type {@code least-squares}. */
public final class LeastSquaresPlugin extends NamedPlugin {
  public LeastSquaresPlugin() {
    super(
        "least-squares",
        "your own linear model, with its matrix from CSV, .xlsx, .npy or Matrix Market",
        true);
  }

  @Override
  public Problem create(Settings settings) {
    Levels levels = settings.levels("levels");
    double alpha = settings.number("alpha");
    Settings source = settings.table("matrix");
    boolean widthIsKnown = settings.has("cells") || settings.has("nodes");
    Matrix matrix = matrix(source, OptionalInt.empty(), widthIsKnown);
    double[] target = target(settings, matrix.rows);
    if (target.length == matrix.rows + 1) {
      // What looked like a header of numbers may be the first row.
      matrix = matrix(source, OptionalInt.of(target.length), widthIsKnown);
    }
    if (target.length != matrix.rows) {
      throw settings.error(
          "target",
          "it has "
              + target.length
              + " values, but the matrix "
              + matrix.rows
              + " rows"
              + (Math.abs(target.length - matrix.rows) == 1
                  ? "; if a file has a header of numbers, add header = true beside its name"
                  : ""));
    }
    int cells = Math.max(1, matrix.columns / levels.components());
    IntervalMesh mesh =
        settings.has("interval") || settings.has("nodes")
            ? Grid.any(settings, cells, OptionalDouble.empty())
            : IntervalMesh.uniform(0, cells, settings.cells(cells));
    long needed = (long) mesh.cells() * levels.components();
    if (needed != matrix.columns) {
      throw settings.error(
          "matrix",
          "it has " + matrix.columns + " columns, but " + mesh.cells() + " cells need " + needed);
    }
    double[] weights = Arrays.stream(target).map(value -> 1).toArray();
    Objective fit = new LeastSquaresFit(matrix, target, weights, matrix.columns);
    return Problem.builder(mesh, levels, fit).alpha(alpha).build();
  }

  private static double[] target(Settings settings, int rows) {
    if (settings.kind("target") == Settings.Kind.LIST) {
      return settings.numbers("target");
    }
    Matrix vector = matrix(settings.table("target"), OptionalInt.of(rows), true);
    if (vector.columns != 1 && vector.rows != 1) {
      throw settings.error("target", "expected one column, but found " + vector.columns);
    }
    double[] one = {1};
    return vector.columns == 1 ? vector.apply(one) : vector.transpose(one);
  }

  private static Matrix matrix(Settings source, OptionalInt rows, boolean widthIsKnown) {
    Path file = source.file("file");
    return MatrixMarket.isFormatOf(file)
        ? new MatrixMarket(file.toString(), source.fileText("file")).read()
        : Matrix.of(source.fileMatrix(rows, widthIsKnown));
  }
}
