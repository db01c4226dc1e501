package org.slipsolver.core.reals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.core.fit.StretchEnds;

/**
 * A value for every unknown. Nobody changes its arrays.
 *
 * @param control a level for each cell
 * @param shares each node as a share of the interval, so that a free end stretches them all
 * @param multipliers of the constraints, as last estimated; empty if there is no estimate
 * @param perCell how many of the multipliers belong to each cell
 */
@SuppressWarnings("ArrayRecordComponent")
public record JointControl(
    int[] control,
    double[] shares,
    double[] continuous,
    double[] variables,
    double[] multipliers,
    int perCell) {
  /** The width of a cell that only keeps a switch on one side of a node. */
  static final double SLIVER = 1e-10;

  /** A switch this near to a node is at that node. */
  static final double NEAR = 2 * SLIVER;

  int cells() {
    return control.length;
  }

  /** Of a cell, as a share. */
  double width(int cell) {
    return shares[cell + 1] - shares[cell];
  }

  public JointControl withControl(int[] other) {
    return new JointControl(other, shares, continuous, variables, multipliers, perCell);
  }

  JointControl withVariables(double[] other) {
    return new JointControl(control, shares, continuous, other, multipliers, perCell);
  }

  /** The first cell of each stretch, and then the number of cells. */
  int[] starts() {
    return StretchEnds.of(control);
  }

  /** The shares of the {@link #starts}. */
  double[] times() {
    return IntStream.of(starts()).mapToDouble(node -> shares[node]).toArray();
  }

  /** The level of each stretch. */
  int[] levels() {
    int[] starts = starts();
    return IntStream.range(0, starts.length - 1).map(i -> control[starts[i]]).toArray();
  }

  /** The same with a level between two shares, which become nodes. */
  JointControl painted(int level, double from, double to) {
    JointControl cut = on(union(shares, new double[] {from, to}), times());
    int[] painted = cut.control.clone();
    Arrays.fill(
        painted, Arrays.binarySearch(cut.shares, from), Arrays.binarySearch(cut.shares, to), level);
    return cut.withControl(painted);
  }

  /** The stretches moved to other times, each cut into equal cells no wider than 1/cells. */
  JointControl divided(double[] times, int cells) {
    DoubleStream.Builder nodes = DoubleStream.builder();
    for (int i = 0; i + 1 < times.length; i++) {
      double length = times[i + 1] - times[i];
      int count = (int) Math.max(1, Math.ceil(length * cells - 1e-6));
      for (int k = 0; k < count; k++) {
        nodes.add(times[i] + length * k / count);
      }
    }
    return on(nodes.add(1).build().toArray(), times);
  }

  /**
   * The stretches moved to other times, on the nodes of a grid and their own ends.
   *
   * @param crossing whether a switch at a node goes to that node's other side, and not onto it
   */
  JointControl over(double[] grid, double[] times, boolean crossing) {
    double[] moved = times.clone();
    for (int i = 1; i + 1 < times.length; i++) {
      double node = grid[nearest(grid, times[i])];
      if (Math.abs(times[i] - node) <= NEAR) {
        moved[i] = crossing ? node + (times[i] > node ? -SLIVER : SLIVER) : node;
      }
    }
    return on(union(grid, moved), moved);
  }

  /**
   * The same with each switch a little later: by a quarter of a share in the middle, and less
   * towards the ends.
   */
  JointControl nudged(double[] grid, double share) {
    return over(
        grid,
        Arrays.stream(times()).map(time -> time + share * time * (1 - time)).toArray(),
        false);
  }

  /** The same on other nodes, where each cell takes what holds at its middle. */
  JointControl on(double[] nodes) {
    return on(nodes, times());
  }

  /** A cell takes the continuous controls of the nearest old cell of its stretch. */
  private JointControl on(double[] nodes, double[] times) {
    int[] starts = starts();
    int count = continuous.length / cells();
    int[] levels = new int[nodes.length - 1];
    double[] values = new double[levels.length * count];
    for (int cell = 0, stretch = 0, old = 0; cell < levels.length; cell++) {
      double middle = (nodes[cell] + nodes[cell + 1]) / 2;
      while (stretch + 2 < times.length && times[stretch + 1] <= middle) {
        stretch++;
      }
      old = Math.max(old, starts[stretch]);
      while (old + 1 < starts[stretch + 1] && shares[old + 1] <= middle) {
        old++;
      }
      levels[cell] = control[old];
      System.arraycopy(continuous, old * count, values, cell * count, count);
    }
    return new JointControl(levels, nodes, values, variables, multipliersOn(nodes), perCell);
  }

  /** Each cell's multipliers go to the nearest node. */
  private double[] multipliersOn(double[] nodes) {
    if (multipliers.length == 0 || perCell == 0) {
      return multipliers;
    }
    int others = multipliers.length - cells() * perCell;
    double[] moved = new double[(nodes.length - 1) * perCell + others];
    for (int i = 0; i < cells() * perCell; i++) {
      if (multipliers[i] != 0) {
        int cell = Math.max(0, nearest(nodes, shares[i / perCell + 1]) - 1);
        moved[cell * perCell + i % perCell] += multipliers[i];
      }
    }
    System.arraycopy(multipliers, cells() * perCell, moved, moved.length - others, others);
    return moved;
  }

  static int nearest(double[] nodes, double share) {
    int found = Arrays.binarySearch(nodes, share);
    int after = Math.min(found >= 0 ? found : -found - 1, nodes.length - 1);
    return after > 0 && share - nodes[after - 1] < nodes[after] - share ? after - 1 : after;
  }

  private static double[] union(double[] some, double[] others) {
    double[] all =
        DoubleStream.concat(DoubleStream.of(some), DoubleStream.of(others)).sorted().toArray();
    return IntStream.range(0, all.length)
        .filter(i -> i == 0 || all[i] > all[i - 1])
        .mapToDouble(i -> all[i])
        .toArray();
  }
}
