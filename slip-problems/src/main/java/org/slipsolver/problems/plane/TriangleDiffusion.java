package org.slipsolver.problems.plane;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.problems.leastsquares.Response;

/**
 * Solves −ε·Δy + y = v with y = 0 on the boundary by linear finite elements, factored once. Point k
 * of a triangle lies halfway from its centroid to corner k, a rule that is exact for y². Immutable.
 */
final class TriangleDiffusion implements Response {
  private final TriangleMesh mesh;

  /** The unknown at each corner of each triangle; on the boundary, a spare one that stays 0. */
  private final int[] unknowns;

  private final int spare;
  private final DMatrixSparseCSC factor;

  TriangleDiffusion(TriangleMesh mesh, double epsilon) {
    this.mesh = mesh;
    int[] numbers = Dissection.numbers(mesh);
    spare = Arrays.stream(numbers).max().orElseThrow() + 1;
    if (spare == 0) {
      throw new BadInputException(
          "every vertex of the mesh is on the boundary, where the state is 0; refine the mesh,"
              + " and let neighbouring triangles share their nodes");
    }
    unknowns = new int[3 * mesh.cells()];
    for (int i = 0; i < unknowns.length; i++) {
      int number = numbers[mesh.corner(i / 3, i % 3)];
      unknowns[i] = number < 0 ? spare : number;
    }
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    if (!cholesky.decompose(upperTriangle(epsilon))) {
      throw new BadInputException("the mesh has triangles too thin to solve on; mesh it again");
    }
    factor = cholesky.getL();
  }

  /** A field's values at the quadrature points. */
  double[] sample(Field field) {
    double[] samples = new double[unknowns.length];
    for (int i = 0; i < samples.length; i++) {
      double x = 0;
      double y = 0;
      for (int k = 0; k < 3; k++) {
        double share = k == i % 3 ? 2.0 / 3 : 1.0 / 6;
        x += share * mesh.x(mesh.corner(i / 3, k));
        y += share * mesh.y(mesh.corner(i / 3, k));
      }
      samples[i] = field.at(x, y);
    }
    return samples;
  }

  @Override
  public double[] apply(double[] control) {
    double[] state = new double[spare + 1];
    for (int cell = 0; cell < control.length; cell++) {
      double load = control[cell] * mesh.measure(cell) / 3;
      for (int i = 3 * cell; i < 3 * cell + 3; i++) {
        state[unknowns[i]] += load;
      }
    }
    solve(state);
    double[] samples = new double[unknowns.length];
    for (int cell = 0; cell < control.length; cell++) {
      double shared = cornerSum(state, cell) / 6;
      for (int i = 3 * cell; i < 3 * cell + 3; i++) {
        samples[i] = state[unknowns[i]] / 2 + shared;
      }
    }
    return samples;
  }

  @Override
  public double[] transpose(double[] samples) {
    double[] adjoint = new double[spare + 1];
    for (int first = 0; first < samples.length; first += 3) {
      double shared = (samples[first] + samples[first + 1] + samples[first + 2]) / 6;
      for (int i = first; i < first + 3; i++) {
        adjoint[unknowns[i]] += samples[i] / 2 + shared;
      }
    }
    solve(adjoint);
    double[] result = new double[mesh.cells()];
    Arrays.setAll(result, cell -> cornerSum(adjoint, cell) * mesh.measure(cell) / 3);
    return result;
  }

  @Override
  public Response copy() {
    return this;
  }

  private void solve(double[] load) {
    TriangularSolver_DSCC.solveL(factor, load);
    TriangularSolver_DSCC.solveTranL(factor, load);
    load[spare] = 0;
  }

  private double cornerSum(double[] values, int cell) {
    return values[unknowns[3 * cell]]
        + values[unknowns[3 * cell + 1]]
        + values[unknowns[3 * cell + 2]];
  }

  /** Of ε times the stiffness matrix plus the mass matrix. */
  private DMatrixSparseCSC upperTriangle(double epsilon) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(spare, spare, 6 * mesh.cells());
    for (int cell = 0; cell < mesh.cells(); cell++) {
      double area = mesh.measure(cell);
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          int row = unknowns[3 * cell + i];
          int column = unknowns[3 * cell + j];
          if (row <= column && column < spare) {
            double stiffness = oppositeEdgeProduct(cell, i, j) / (4 * area);
            entries.addItem(row, column, epsilon * stiffness + area / (i == j ? 6 : 12));
          }
        }
      }
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(0, 0));
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }

  private double oppositeEdgeProduct(int cell, int i, int j) {
    int a = mesh.corner(cell, (i + 1) % 3);
    int b = mesh.corner(cell, (i + 2) % 3);
    int c = mesh.corner(cell, (j + 1) % 3);
    int d = mesh.corner(cell, (j + 2) % 3);
    return (mesh.x(b) - mesh.x(a)) * (mesh.x(d) - mesh.x(c))
        + (mesh.y(b) - mesh.y(a)) * (mesh.y(d) - mesh.y(c));
  }
}
