package org.slipsolver.api;

import java.util.Optional;

/**
 * F(v) = ½·vᵀHv + gᵀv + c with H symmetric and positive semidefinite. H is known by its products,
 * so that a large mesh needs no matrix. For ½‖Av − b‖², H = AᵀA, g = −Aᵀb and c = ½‖b‖².
 */
public interface QuadraticForm {
  /** The length of v. */
  int size();

  /** Returns a new array of H·x. */
  double[] multiply(double[] x);

  /** Returns a new array of g. */
  double[] linear();

  /** Returns c. */
  double constant();

  /**
   * Returns a new H, with entry (i, j) at {@code i * size() + j}, or nothing if the limits stop it.
   * For small sizes only.
   */
  default Optional<double[]> hessian(Limits limits) {
    int size = size();
    double[] hessian = new double[Math.multiplyExact(size, size)];
    double[] unit = new double[size];
    for (int i = 0; i < size; i++) {
      if (limits.shouldStop()) {
        return Optional.empty();
      }
      unit[i] = 1;
      double[] column = multiply(unit);
      unit[i] = 0;
      for (int j = i; j < size; j++) {
        hessian[i * size + j] = column[j];
        hessian[j * size + i] = column[j];
      }
    }
    return Optional.of(hessian);
  }

  /** Returns F(v). */
  default double value(double[] control) {
    double[] product = multiply(control);
    double[] linear = linear();
    double sum = constant();
    for (int i = 0; i < control.length; i++) {
      sum += control[i] * (product[i] / 2 + linear[i]);
    }
    return sum;
  }
}
