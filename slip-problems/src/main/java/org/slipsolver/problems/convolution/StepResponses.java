package org.slipsolver.problems.convolution;

import java.util.Arrays;

/** Causal filters applied to an input with few jumps, as a sum of step responses. Immutable. */
final class StepResponses {
  /** Up to about this many jumps, the sum is quicker than an FFT. */
  private static final int MOST_JUMPS = 64;

  /** Jumps are added this many at a time, which saves passes over the output. */
  private static final int GROUP = 4;

  private final double[][] steps;

  StepResponses(double[][] taps) {
    steps = new double[taps.length][];
    for (int filter = 0; filter < taps.length; filter++) {
      steps[filter] = runningSums(taps[filter]);
    }
  }

  /** Adds each filter's output. False, with nothing added, if the input has too many jumps. */
  boolean addTo(double[] input, double[][] outputs) {
    int[] cells = new int[MOST_JUMPS + GROUP];
    double[] jumps = new double[cells.length];
    int count = 0;
    for (int cell = 0; cell < input.length; cell = nextJump(input, cell)) {
      if (count == MOST_JUMPS) {
        return false;
      }
      cells[count] = cell;
      jumps[count++] = cell == 0 ? input[0] : input[cell] - input[cell - 1];
    }
    Arrays.fill(cells, count, cells.length, cells[count - 1]);
    for (int filter = 0; filter < steps.length; filter++) {
      for (int first = 0; first < count; first += GROUP) {
        for (int i = first; i < first + GROUP - 1; i++) {
          addOne(steps[filter], cells[i], jumps[i], cells[first + GROUP - 1], outputs[filter]);
        }
        addGroup(steps[filter], cells, jumps, first, outputs[filter]);
      }
    }
    return true;
  }

  private static int nextJump(double[] input, int cell) {
    int same = Arrays.mismatch(input, cell, input.length - 1, input, cell + 1, input.length);
    return same < 0 ? input.length : cell + 1 + same;
  }

  private static void addOne(double[] step, int cell, double jump, int end, double[] output) {
    for (int i = cell; i < end; i++) {
      output[i] += jump * step[i - cell];
    }
  }

  /** From the cell of the group's last jump on. */
  private static void addGroup(
      double[] step, int[] cells, double[] jumps, int first, double[] output) {
    int cell0 = cells[first];
    int cell1 = cells[first + 1];
    int cell2 = cells[first + 2];
    int cell3 = cells[first + 3];
    double jump0 = jumps[first];
    double jump1 = jumps[first + 1];
    double jump2 = jumps[first + 2];
    double jump3 = jumps[first + 3];
    for (int i = cell3; i < output.length; i++) {
      output[i] +=
          (jump0 * step[i - cell0] + jump1 * step[i - cell1])
              + (jump2 * step[i - cell2] + jump3 * step[i - cell3]);
    }
  }

  /** With Kahan's compensation, so that the error does not grow with the cells. */
  private static double[] runningSums(double[] taps) {
    double[] sums = new double[taps.length];
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < taps.length; i++) {
      double term = taps[i] + lost;
      sums[i] = sum + term;
      lost = term - (sums[i] - sum);
      sum = sums[i];
    }
    return sums;
  }
}
