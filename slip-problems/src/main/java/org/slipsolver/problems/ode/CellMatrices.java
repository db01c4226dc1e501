package org.slipsolver.problems.ode;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.slipsolver.problems.ode.integration.Adjoint;
import org.slipsolver.problems.ode.integration.CellSteps;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Walk;

/**
 * The Hessian of a linear system's quadratic fit. With z for a cell's state and control, the steps
 * of the cell take z to M·z and cost ½·zᵀQz, but for terms of lower degree. Immutable.
 *
 * <p>The formulas prove that form, so M and Q can be read off the integrator itself.
 */
final class CellMatrices {
  /** The most entries of all Q, and the most operations of the test for convexity. */
  private static final double MOST_ENTRIES = 4e6;

  private static final double MOST_WORK = 4e8;

  /** So large a probe that the terms of lower degree cancel without a trace. */
  private static final double PROBE = 0x1p60;

  /** A curvature below 0 by this share of the Hessian's diagonal counts as rounding. */
  private static final double ROUNDING = 1e-11;

  private final int states;
  private final int components;
  private final int width;
  private final DMatrixRMaj[] moves;
  private final DMatrixRMaj[] costs;
  private final DMatrixRMaj endCost;

  private CellMatrices(Equations equations, Steps steps, double[] nodes) {
    states = equations.states();
    components = equations.components;
    width = states + components;
    moves = new DMatrixRMaj[nodes.length - 1];
    costs = new DMatrixRMaj[moves.length];
    Scheme scheme = equations.scheme(steps);
    CellSteps cut = new CellSteps(steps, 1);
    for (int cell = 0, first = 0; cell < moves.length; cell++) {
      Walk.requireUninterrupted();
      Cell at = new Cell(scheme, first, cut.enter(nodes, cell), cut);
      first += at.count();
      DMatrixRMaj both = derivatives(width, z -> at.respond(z, states));
      moves[cell] = block(both, 0, states, width);
      costs[cell] = block(both, states, states + width, width);
    }
    double[] u = new double[components];
    endCost = derivatives(states, x -> equations.ending().slopes(0, nodes[moves.length], x, u));
  }

  /** Empty unless the fit is a convex quadratic of the control alone, and not too large. */
  static Optional<CellMatrices> of(Equations equations, Steps steps, double[] nodes) {
    Outline outline = equations.outline;
    double width = equations.states() + equations.components;
    double entries = (nodes.length - 1) * width * width;
    if (!equations.traits.linearQuadratic()
        || outline.reals().count() > 0
        || !outline.conditions().isEmpty()
        || entries > MOST_ENTRIES
        || entries * width > MOST_WORK) {
      return Optional.empty();
    }
    return Optional.of(new CellMatrices(equations, steps, nodes)).filter(CellMatrices::isConvex);
  }

  private record Cell(Scheme scheme, int first, int count, CellSteps cut) {
    /** The state after the cell, followed by the gradient of the cell's cost. */
    double[] respond(double[] z, int states) {

      double[] u = Arrays.copyOfRange(z, states, z.length);
      double[] x = Arrays.copyOf(z, states);
      double[][] before = new double[count][];
      for (int step = 0; step < count; step++) {
        before[step] = x.clone();
        if (!Double.isFinite(
            scheme.advance(first + step, cut.time(step), cut.length(step), x, u))) {
          Arrays.fill(x, Double.NaN);
        }
      }
      Adjoint adjoint = new Adjoint(states, u.length);
      for (int step = count - 1; step >= 0; step--) {
        scheme.retreat(first + step, cut.time(step), cut.length(step), before[step], u, adjoint);
      }
      double[] response = Arrays.copyOf(x, states + z.length);
      System.arraycopy(adjoint.byState, 0, response, states, states);
      System.arraycopy(adjoint.byControl, 0, response, 2 * states, u.length);
      return response;
    }
  }

  /** The first columns of some rows. EJML refuses the empty blocks of a plant without states. */
  private static DMatrixRMaj block(DMatrixRMaj matrix, int from, int to, int columns) {
    return from == to
        ? new DMatrixRMaj(0, columns)
        : CommonOps_DDRM.extract(matrix, from, to, 0, columns);
  }

  /** The matrix of an affine map. */
  private static DMatrixRMaj derivatives(int inputs, UnaryOperator<double[]> map) {
    double[] atZero = map.apply(new double[inputs]);
    DMatrixRMaj matrix = new DMatrixRMaj(atZero.length, inputs);
    for (int column = 0; column < inputs; column++) {
      double[] probe = new double[inputs];
      probe[column] = PROBE;
      double[] response = map.apply(probe);
      for (int row = 0; row < response.length; row++) {
        matrix.set(row, column, (response[row] - atZero[row]) / PROBE);
      }
    }
    return matrix;
  }

  /**
   * Eliminates the controls from the last to the first, as Riccati's recursion does. That is
   * Cholesky's method on the Hessian, so it is convex if and only if no pivot is negative.
   */
  private boolean isConvex() {
    double[] diagonal = diagonal();
    double[] largest = new double[components];
    for (int i = 0; i < diagonal.length; i++) {
      largest[i % components] = Math.max(largest[i % components], diagonal[i]);
    }
    DMatrixRMaj toGo = endCost;
    for (int cell = moves.length - 1; cell >= 0; cell--) {
      DMatrixRMaj whole = fromCellOn(cell, toGo);
      for (int k = components - 1, last = width - 1; k >= 0; k--, last--) {
        double margin = ROUNDING * (diagonal[cell * components + k] + 1e-2 * largest[k]);
        double pivot = whole.get(last, last) + margin + Double.MIN_NORMAL;
        if (!(pivot > 0 && Double.isFinite(pivot))) {
          return false;
        }
        for (int i = 0; i < last; i++) {
          for (int j = 0; j < last; j++) {
            whole.add(i, j, -whole.get(last, i) * whole.get(last, j) / pivot);
          }
        }
      }
      toGo = block(whole, 0, states, states);
    }
    return true;
  }

  private double[] diagonal() {
    double[] diagonal = new double[moves.length * components];
    DMatrixRMaj toGo = endCost;
    for (int cell = moves.length - 1; cell >= 0; cell--) {
      DMatrixRMaj whole = fromCellOn(cell, toGo);
      for (int k = 0; k < components; k++) {
        diagonal[cell * components + k] = whole.get(states + k, states + k);
      }
      toGo = block(whole, 0, states, states);
    }
    return diagonal;
  }

  /** Q + MᵀPM, for the Hessian P of the later cost by the state after the cell. */
  private DMatrixRMaj fromCellOn(int cell, DMatrixRMaj toGo) {
    DMatrixRMaj whole = costs[cell].copy();
    CommonOps_DDRM.multAddTransA(moves[cell], CommonOps_DDRM.mult(toGo, moves[cell], null), whole);
    CommonOps_DDRM.add(0.5, whole, 0.5, CommonOps_DDRM.transpose(whole, null), whole);
    return whole;
  }

  /** Returns H·v, by one pass forward and one back. */
  double[] multiply(double[] v) {
    double[] z = new double[(moves.length + 1) * width];
    for (int cell = 0; cell < moves.length; cell++) {
      System.arraycopy(v, cell * components, z, cell * width + states, components);
      write(moves[cell], z, cell * width, z, (cell + 1) * width);
    }
    double[] product = new double[v.length];
    double[] adjoint = new double[width];
    double[] earlier = new double[width];
    write(endCost, z, moves.length * width, adjoint, 0);
    for (int cell = moves.length - 1; cell >= 0; cell--) {
      write(costs[cell], z, cell * width, earlier, 0);
      double[] move = moves[cell].data;
      for (int row = 0; row < states; row++) {
        for (int column = 0; column < width; column++) {
          earlier[column] += move[row * width + column] * adjoint[row];
        }
      }
      System.arraycopy(earlier, states, product, cell * components, components);
      double[] spare = adjoint;
      adjoint = earlier;
      earlier = spare;
    }
    return product;
  }

  /** Writes a matrix times a part of x into a part of y. */
  private static void write(DMatrixRMaj matrix, double[] x, int from, double[] y, int to) {
    for (int row = 0, at = 0; row < matrix.numRows; row++) {
      double sum = 0;
      for (int column = 0; column < matrix.numCols; column++) {
        sum += matrix.data[at++] * x[from + column];
      }
      y[to + row] = sum;
    }
  }
}
