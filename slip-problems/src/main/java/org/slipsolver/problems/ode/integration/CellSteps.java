package org.slipsolver.problems.ode.integration;

import java.util.Arrays;

/** The steps of one cell at a time: equal ones in each piece that the breaks cut it into. */
public final class CellSteps {
  private final Steps steps;
  private final double[] breaks;
  private final int parts;
  private double[] times = new double[2];
  private int count;
  private int inFirstPiece;
  private int inLastPiece;

  /** The first break that lies beyond the start of the cell, and then beyond its inside. */
  private int next;

  /** Cuts each of the steps into parts. */
  public CellSteps(Steps steps, int parts) {
    this.steps = steps;
    this.parts = parts;
    breaks = steps.breaks();
  }

  /** Goes to any cell, and returns the number of its steps. */
  public int enter(double[] nodes, int cell) {
    double start = nodes[cell];
    double end = nodes[cell + 1];
    count = 0;
    times[0] = start;
    if (breaks.length > 0) {
      // A break this near to a node is at that node, as the steps' samples lie further inside.
      double near = Scheme.inset(start, end - start) / 2;
      seek(start + near);
      for (; next < breaks.length && breaks[next] < end - near; next++) {
        addPiece(breaks[next], nodes);
      }
    }
    addPiece(end, nodes);
    return count;
  }

  private void seek(double time) {
    if (next < breaks.length && breaks[next] <= time) {
      next++;
    }
    if ((next > 0 && breaks[next - 1] > time) || (next < breaks.length && breaks[next] <= time)) {
      next = Math.abs(Arrays.binarySearch(breaks, time) + 1);
    }
  }

  private void addPiece(double end, double[] nodes) {
    double start = times[count];
    inLastPiece = parts * steps.over(end - start, nodes);
    inFirstPiece = count == 0 ? inLastPiece : inFirstPiece;
    if (times.length <= count + inLastPiece) {
      times = Arrays.copyOf(times, 2 * (count + inLastPiece));
    }
    for (int step = 1; step < inLastPiece; step++) {
      times[count + step] = start + (end - start) * step / inLastPiece;
    }
    count += inLastPiece;
    times[count] = end;
  }

  /** When a step starts; after the last step, the cell ends. */
  public double time(int step) {
    return times[step];
  }

  public double length(int step) {
    return times[step + 1] - times[step];
  }

  /** The derivative of a step's {@link #time} by the start of the cell. */
  double byStart(int step) {
    return Math.max(0, 1 - (double) step / inFirstPiece);
  }

  /** The same by the end of the cell. */
  double byEnd(int step) {
    return Math.max(0, 1 - (double) (count - step) / inLastPiece);
  }

  boolean endsAtBreak() {
    return next < breaks.length
        && breaks[next] <= times[count] + Scheme.inset(times[0], times[count] - times[0]) / 2;
  }
}
