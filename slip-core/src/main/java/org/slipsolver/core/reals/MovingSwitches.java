package org.slipsolver.core.reals;

import java.util.Arrays;
import org.slipsolver.core.smooth.Face;

/**
 * The switches move as real numbers, in their order. Either the other nodes ride along with their
 * stretch, so that a switch can travel far; or they stay, and confine each switch to its cell, so
 * that data which jump at the grid's nodes are integrated exactly.
 */
final class MovingSwitches implements LevelUnknowns {
  /** Of a switch, as a share of the interval. */
  private static final double LARGE_MOVE = Math.sqrt(0.1);

  private final int[] starts;
  private final double[] own;
  private final boolean confined;
  private final TimeRules rules;
  private final double[] lowest;
  private final double[] highest;

  MovingSwitches(JointControl plan, TimeRules rules, boolean confined) {
    this.rules = rules;
    this.confined = confined;
    starts = plan.starts();
    own = plan.shares();
    lowest = new double[starts.length - 2];
    highest = new double[lowest.length];
    Arrays.fill(highest, 1);
    for (int i = 0; confined && i < lowest.length; i++) {
      boolean sharesCell = i > 0 && starts[i] + 1 == starts[i + 1];
      lowest[i] = sharesCell ? lowest[i - 1] : own[starts[i + 1] - 1] + JointControl.SLIVER;
    }
    for (int i = lowest.length - 1; confined && i >= 0; i--) {
      boolean sharesCell = i + 1 < lowest.length && starts[i + 1] + 1 == starts[i + 2];
      highest[i] = sharesCell ? highest[i + 1] : own[starts[i + 1] + 1] - JointControl.SLIVER;
    }
  }

  @Override
  public double[] start() {
    double[] times = new double[lowest.length];
    Arrays.setAll(times, i -> own[starts[i + 1]]);
    return times;
  }

  @Override
  public double metric(int i) {
    return LARGE_MOVE * LARGE_MOVE;
  }

  @Override
  public void project(double[] x) {
    rules.project(x, lowest, highest);
  }

  @Override
  public void describeFace(double[] x, Face face) {
    for (int first = 0, end; first < lowest.length; first = end) {
      boolean stuck = false;
      end = first;
      do {

        stuck |= x[end] <= lowest[end] || x[end] >= highest[end] || rules.isAtBound(x, end);
        end++;
      } while (end < lowest.length && rules.isTied(x, end));
      if (!stuck) {
        face.addTied(first, end);
      }
    }
  }

  @Override
  public double[] shares(double[] x, double[] given) {
    double[] shares = own.clone();
    for (int i = 0; i < lowest.length; i++) {
      shares[starts[i + 1]] = x[i];
    }
    for (int stretch = 0; !confined && stretch + 1 < starts.length; stretch++) {
      int first = starts[stretch];
      double width = (shares[starts[stretch + 1]] - shares[first]) / (starts[stretch + 1] - first);
      for (int node = first + 1; node < starts[stretch + 1]; node++) {
        shares[node] = shares[first] + (node - first) * width;
      }
    }
    return shares;
  }

  @Override
  public void pullBack(double[] byShare, double[] gradient) {
    for (int i = 0; i < lowest.length; i++) {
      int node = starts[i + 1];
      gradient[i] = byShare[node];
      if (!confined) {
        gradient[i] += riders(byShare, node, starts[i]) + riders(byShare, node, starts[i + 2]);
      }
    }
  }

  /** What the nodes of a stretch add to the derivative by one of its ends. */
  private static double riders(double[] byShare, int moved, int other) {
    double sum = 0;
    for (int node = Math.min(moved, other) + 1; node < Math.max(moved, other); node++) {
      sum += byShare[node] * (node - other);
    }
    return sum / (moved - other);
  }
}
