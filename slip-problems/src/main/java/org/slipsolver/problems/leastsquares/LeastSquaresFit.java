package org.slipsolver.problems.leastsquares;

import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.QuadraticForm;

/** F(v) = ½·Σ weight·(Sv − target)². */
public class LeastSquaresFit implements Objective, QuadraticForm {
  protected final Response response;
  protected final double[] target;
  private final double[] weights;
  private final int size;

  // The control last evaluated and its misfit, since a gradient mostly follows its value.
  private double[] known = {};
  private double[] misfit = {};

  /** The target is in the response's basis, and the size is the length of v. */
  protected LeastSquaresFit(Response response, double[] target, double[] weights, int size) {
    this.response = response;
    this.target = target;
    this.weights = weights;
    this.size = size;
  }

  /** The same with a workspace of its own. */
  protected LeastSquaresFit(LeastSquaresFit other) {
    this(other.response.copy(), other.target, other.weights, other.size);
  }

  @Override
  public double value(double[] control) {
    return halfSquare(misfit(control));
  }

  @Override
  public double[] gradient(double[] control) {
    return pullBack(misfit(control).clone());
  }

  @Override
  public Optional<QuadraticForm> quadraticForm() {
    return Optional.of(this);
  }

  @Override
  public Optional<Objective> copy() {
    return Optional.of(new LeastSquaresFit(this));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double[] multiply(double[] x) {
    return pullBack(response.apply(x));
  }

  /** The rows of a matrix all have the weight 1. */
  @Override
  public Optional<double[]> hessian(Limits limits) {
    return response instanceof Matrix matrix
        ? matrix.gram(limits)
        : QuadraticForm.super.hessian(limits);
  }

  @Override
  public double[] linear() {
    return pullBack(Arrays.stream(target).map(value -> -value).toArray());
  }

  @Override
  public double constant() {
    return halfSquare(target);
  }

  private double[] misfit(double[] control) {
    if (!Arrays.equals(control, known)) {
      known = known.length == control.length ? known : new double[control.length];
      System.arraycopy(control, 0, known, 0, known.length);
      misfit = response.apply(control);
      for (int point = 0; point < misfit.length; point++) {
        misfit[point] -= target[point];
      }
    }
    return misfit;
  }

  private double halfSquare(double[] samples) {
    double sum = 0;
    for (int point = 0; point < samples.length; point++) {
      sum += weights[point] * samples[point] * samples[point];
    }
    return sum / 2;
  }

  /** Sᵀ times the weighted samples, which it overwrites. */
  private double[] pullBack(double[] samples) {
    for (int point = 0; point < samples.length; point++) {
      samples[point] *= weights[point];
    }
    return response.transpose(samples);
  }
}
