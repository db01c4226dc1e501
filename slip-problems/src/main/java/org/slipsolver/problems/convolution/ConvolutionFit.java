package org.slipsolver.problems.convolution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Objective;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.api.Trace;

/** F = ½‖Kv − f‖², in O(N log N) time and O(N) memory. */
final class ConvolutionFit implements Objective {
  private final Sampling sampling;
  private final int cells;

  /** Kv − f at {@link #last}, which the gradient at the same control reuses. */
  private double[][] residual = new double[0][];

  private double[] last = new double[0];

  ConvolutionFit(Sampling sampling) {
    this.sampling = sampling;
    cells = sampling.mesh.cells();
  }

  @Override
  public double value(double[] control) {
    return halfSquare(residual(control));
  }

  @Override
  public double[] gradient(double[] control) {
    return sampling.response.adjoint(residual(control), sampling.weights);
  }

  @Override
  public Optional<double[]> gradientAtNodes(double[] control) {
    return Optional.of(
        Arrays.copyOfRange(
            sampling.impulse.adjoint(residual(control), sampling.weights), 1, cells));
  }

  @Override
  public Optional<QuadraticForm> quadraticForm() {
    return Optional.of(
        new QuadraticForm() {
          @Override
          public int size() {
            return cells;
          }

          @Override
          public double[] multiply(double[] x) {
            return sampling.response.adjoint(output(x), sampling.weights);
          }

          @Override
          public double[] linear() {
            return Arrays.stream(sampling.response.adjoint(sampling.target, sampling.weights))
                .map(x -> -x)
                .toArray();
          }

          @Override
          public double constant() {
            return halfSquare(sampling.target);
          }
        });
  }

  @Override
  public Optional<Objective> onMesh(Discretization coarser) {
    return coarser instanceof IntervalMesh mesh && mesh.isUniform()
        ? Optional.of(new ConvolutionFit(sampling.onMesh(mesh)))
        : Optional.empty();
  }

  @Override
  public Optional<Objective> copy() {
    return Optional.of(new ConvolutionFit(sampling));
  }

  @Override
  public List<Trace> state(double[] control) {
    double[][] output = output(control);
    int phases = output.length;
    double[] times = new double[phases * cells];
    double[] values = new double[times.length];
    double[] target = new double[times.length];
    Arrays.setAll(times, i -> sampling.mesh.start() + sampling.lag(i % phases, i / phases));
    Arrays.setAll(values, i -> output[i % phases][i / phases]);
    Arrays.setAll(target, i -> sampling.target[i % phases][i / phases]);
    return List.of(Trace.overTime("output", times, values).withTarget(target));
  }

  private double[][] output(double[] control) {
    double[][] output = new double[sampling.weights.length][cells];
    sampling.response.apply(control, output);
    return output;
  }

  private double[][] residual(double[] control) {
    if (!Arrays.equals(control, last)) {
      if (residual.length == 0) {
        residual = new double[sampling.weights.length][cells];
      }
      sampling.response.apply(control, residual);
      for (int phase = 0; phase < residual.length; phase++) {
        for (int cell = 0; cell < cells; cell++) {
          residual[phase][cell] -= sampling.target[phase][cell];
        }
      }
      last = control.clone();
    }
    return residual;
  }

  private double halfSquare(double[][] samples) {
    double total = 0;
    for (int phase = 0; phase < samples.length; phase++) {
      double sum = 0;
      for (double sample : samples[phase]) {
        sum += sample * sample;
      }
      total += sampling.weights[phase] * sum;
    }
    return total / 2;
  }
}
