package org.slipsolver.problems.convolution;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.slipsolver.api.IntervalMesh;

/**
 * Kernel and target at the quadrature points of a uniform mesh. Every cell has its points at the
 * same offsets, called phases, so the output at one phase is a discrete convolution of the control.
 */
final class Sampling {
  private static final int LEAST_INTERVALS = 2048;
  private static final int POINTS = 5;

  final IntervalMesh mesh;
  final double[] offsets;
  final double[] weights;

  /** By phase and cell. */
  final double[][] target;

  /** The response to 1 on a cell. */
  final FilterBank response;

  /** The kernel itself, from a node to each point after it. */
  final FilterBank impulse;

  private final DoubleUnaryOperator kernel;
  private final DoubleUnaryOperator targetFunction;

  Sampling(IntervalMesh mesh, DoubleUnaryOperator kernel, DoubleUnaryOperator targetFunction) {
    this.mesh = mesh;
    this.kernel = kernel;
    this.targetFunction = targetFunction;
    int intervals = (LEAST_INTERVALS + mesh.cells() - 1) / mesh.cells();
    double width = mesh.measure(0) / intervals;
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS, 0, 1);
    offsets = new double[POINTS * intervals];
    weights = new double[offsets.length];
    for (int phase = 0; phase < offsets.length; phase++) {
      int interval = phase / POINTS;
      offsets[phase] = width * (interval + rule.getPoint(phase % POINTS));
      weights[phase] = width * rule.getWeight(phase % POINTS);
    }
    target = sample(lag -> targetFunction.applyAsDouble(mesh.start() + lag));
    impulse = new FilterBank(sample(kernel));
    response = new FilterBank(cellIntegrals(rule));
  }

  Sampling onMesh(IntervalMesh other) {
    return new Sampling(other, kernel, targetFunction);
  }

  /** The time from the start to a point. */
  double lag(int phase, int cell) {
    return cell * mesh.measure(0) + offsets[phase];
  }

  private double[][] sample(DoubleUnaryOperator function) {
    double[][] samples = new double[offsets.length][mesh.cells()];
    for (int phase = 0; phase < offsets.length; phase++) {
      for (int cell = 0; cell < mesh.cells(); cell++) {
        samples[phase][cell] = function.applyAsDouble(lag(phase, cell));
      }
    }
    return samples;
  }

  /**
   * The kernel's integral over the one cell width that ends at each point's lag, cut off at 0. It
   * is a sum of the integrals between consecutive points, which are short enough to be exact.
   */
  private double[][] cellIntegrals(GaussIntegrator rule) {
    int phases = offsets.length;
    double[][] integrals = new double[phases][mesh.cells()];
    double[] sumsBefore = new double[phases];
    double from = 0;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      double totalBefore = sumsBefore[phases - 1];
      double sum = 0;
      for (int phase = 0; phase < phases; phase++) {
        double width = lag(phase, cell) - from;
        for (int point = 0; point < POINTS; point++) {
          sum +=
              width
                  * rule.getWeight(point)
                  * kernel.applyAsDouble(from + width * rule.getPoint(point));
        }
        from = lag(phase, cell);
        integrals[phase][cell] = sum + totalBefore - sumsBefore[phase];
        sumsBefore[phase] = sum;
      }
    }
    return integrals;
  }
}
