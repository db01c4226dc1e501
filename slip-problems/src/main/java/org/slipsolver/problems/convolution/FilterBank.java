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

  /** Each filter has this many taps, and each signal this many samples. */
  FilterBank(double[][] taps, int length) {
    this(taps, length, new DoubleFFT_1D(size(length)));
  }

  private FilterBank(double[][] taps, int length, DoubleFFT_1D fft) {
    this.length = length;
    this.fft = fft;
    size = size(length);
    spectra = newSpectra(taps.length);
    transform(taps, spectra);
  }

  /** Other filters of the same length. */
  FilterBank withTaps(double[][] taps) {
    return new FilterBank(taps, length, fft);
  }

  /** Room for {@link #transform}. */
  double[][] newSpectra(int count) {
    return new double[count][size];
  }

  void transform(double[][] signals, double[][] transforms) {
    for (int i = 0; i < signals.length; i++) {
      System.arraycopy(signals[i], 0, transforms[i], 0, length);
      Arrays.fill(transforms[i], length, size, 0);
      fft.realForward(transforms[i]);
    }
  }

  /** Adds each filter's output. */
  void addTo(double[] input, double[][] outputs) {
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
      double[] output = outputs[filter];
      for (int i = 0; i < length; i++) {
        output[i] += y[i];
      }
    }
  }

  /** The sum of each filter's adjoint, applied to the signal of its own transform. */
  double[] adjoint(double[][] transforms) {
    double[] sum = new double[size];
    for (int filter = 0; filter < spectra.length; filter++) {
      double[] h = spectra[filter];
      double[] x = transforms[filter];
      sum[0] += h[0] * x[0];
      sum[1] += h[1] * x[1];
      for (int i = 2; i < size; i += 2) {
        sum[i] += h[i] * x[i] + h[i + 1] * x[i + 1];
        sum[i + 1] += h[i] * x[i + 1] - h[i + 1] * x[i];
      }
    }
    fft.realInverse(sum, true);
    return Arrays.copyOf(sum, length);
  }

  private static int size(int length) {
    return Math.max(4, 2 * Integer.highestOneBit(2 * length - 1));
  }
}
