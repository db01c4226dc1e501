package org.slipsolver.problems.convolution;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Causal filters of one input, applied by FFT with enough zeros to prevent wrapping. Immutable. */
final class FilterBank {
  static {
    // Solves have their own threads, and the library's pool would keep the JVM from ending.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int length;
  private final int size;
  private final DoubleFFT_1D fft;
  private final double[][] spectra;

  FilterBank(double[][] taps) {
    length = taps[0].length;
    size = Math.max(4, 2 * Integer.highestOneBit(2 * length - 1));
    fft = new DoubleFFT_1D(size);
    spectra = new double[taps.length][];
    for (int filter = 0; filter < taps.length; filter++) {
      spectra[filter] = Arrays.copyOf(taps[filter], size);
      fft.realForward(spectra[filter]);
    }
  }

  /** Writes each filter's output. */
  void apply(double[] input, double[][] outputs) {
    double[] x = Arrays.copyOf(input, size);
    fft.realForward(x);
    double[] y = new double[size];
    for (int filter = 0; filter < spectra.length; filter++) {
      double[] h = spectra[filter];
      y[0] = h[0] * x[0];
      y[1] = h[1] * x[1];
      for (int i = 2; i < size; i += 2) {
        y[i] = h[i] * x[i] - h[i + 1] * x[i + 1];
        y[i + 1] = h[i] * x[i + 1] + h[i + 1] * x[i];
      }
      fft.realInverse(y, true);
      System.arraycopy(y, 0, outputs[filter], 0, length);
    }
  }

  /** The weighted sum of each filter's adjoint, applied to its own signal. */
  double[] adjoint(double[][] signals, double[] weights) {
    double[] sum = new double[size];
    double[] x = new double[size];
    for (int filter = 0; filter < spectra.length; filter++) {
      System.arraycopy(signals[filter], 0, x, 0, length);
      Arrays.fill(x, length, size, 0);
      fft.realForward(x);
      double[] h = spectra[filter];
      double weight = weights[filter];
      sum[0] += weight * h[0] * x[0];
      sum[1] += weight * h[1] * x[1];
      for (int i = 2; i < size; i += 2) {
        sum[i] += weight * (h[i] * x[i] + h[i + 1] * x[i + 1]);
        sum[i + 1] += weight * (h[i] * x[i + 1] - h[i + 1] * x[i]);
      }
    }
    fft.realInverse(sum, true);
    return Arrays.copyOf(sum, length);
  }
}
