package org.slipsolver.core.devices;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.Levels;

/**
 * The dynamics of a {@link BlockFit}. Its states are only those that the block moves, so that a
 * grid over them stays small; the others follow their recorded course.
 */
final class BlockDynamics implements Dynamics {
  private final Dynamics whole;
  private final Block block;
  private final Course course;
  private final Tolls tolls;
  private final int[] moved;
  private final int cells;
  private final double[] u;
  private final double[] x;
  private final double[] onCell;
  private final double[] atEnd;

  /**
   * The values of all devices, all states at each node, and which of those the block moves.
   *
   * <p>A state counts as moved if some random controls move it. One that is missed misleads only
   * the search, since every control is evaluated in full.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Course(double[] values, double[][] states, int[] moved) {
    private static final int TRIALS = 3;

    static Course of(Dynamics whole, Block block, double[] values) {
      double[][] states = simulate(whole, values, block.cells());
      Levels levels = block.space().levels();
      SplittableRandom random = new SplittableRandom(0);
      BitSet moved = new BitSet();
      for (int trial = 0; trial < TRIALS; trial++) {
        int[] control = random.ints(block.cells(), 0, levels.count()).toArray();
        if (trial > 0) {
          Arrays.fill(control, levels.ascending()[trial == 1 ? 0 : levels.count() - 1]);
        }
        double[][] other =
            simulate(whole, block.put(levels.values(control), values.clone()), block.cells());
        for (int node = 0; node < states.length; node++) {
          for (int i = 0; i < states[node].length; i++) {
            if (other[node][i] != states[node][i]) {
              moved.set(i);
            }
          }
        }
      }
      return new Course(values.clone(), states, moved.stream().toArray());
    }

    private static double[][] simulate(Dynamics whole, double[] values, int cells) {
      int width = values.length / cells;
      double[][] states = new double[cells + 1][];
      states[0] = whole.initial();
      for (int cell = 0; cell < cells; cell++) {
        states[cell + 1] = states[cell].clone();
        whole.step(
            cell, Arrays.copyOfRange(values, cell * width, (cell + 1) * width), states[cell + 1]);
      }
      return states;
    }
  }

  BlockDynamics(Dynamics whole, Block block, Course course, Tolls tolls) {
    this.whole = whole;
    this.block = block;
    this.course = course;
    this.tolls = tolls;
    moved = course.moved();
    cells = block.cells();
    u = new double[course.values().length / cells];
    x = course.states()[0].clone();
    onCell = new double[whole.cellConstraints()];
    atEnd = new double[whole.endConstraints()];
  }

  @Override
  public double[] initial() {
    return IntStream.of(moved).mapToDouble(i -> course.states()[0][i]).toArray();
  }

  @Override
  public double step(int cell, double[] own, double[] state) {
    double cost = whole.step(cell, values(cell, own), states(cell, state));
    for (int i = 0; i < moved.length; i++) {
      state[i] = x[moved[i]];
    }
    if (!tolls.areFree() && onCell.length > 0) {
      whole.constrainCell(cell, u, x, onCell);
      cost += tolls.of(cell * onCell.length, onCell);
    }
    if (!tolls.areFree() && atEnd.length > 0 && cell == cells - 1) {
      whole.constrainEnd(u, x, atEnd);
      cost += tolls.of(cells * onCell.length, atEnd);
    }
    return cost;
  }

  @Override
  public double stepWork() {
    return whole.stepWork() + 10 + u.length + x.length + 8 * onCell.length;
  }

  @Override
  public double endCost(double[] state) {
    return whole.endCost(states(cells, state));
  }

  @Override
  public int cellConstraints() {
    return tolls.areHard() ? onCell.length : 0;
  }

  @Override
  public void constrainCell(int cell, double[] own, double[] state, double[] g) {
    whole.constrainCell(cell, values(cell, own), states(cell + 1, state), g);
  }

  @Override
  public int endConstraints() {
    return tolls.areHard() ? atEnd.length : 0;
  }

  @Override
  public void constrainEnd(double[] own, double[] state, double[] g) {
    whole.constrainEnd(values(cells - 1, own), states(cells, state), g);
  }

  private double[] values(int cell, double[] own) {
    System.arraycopy(course.values(), cell * u.length, u, 0, u.length);
    return block.put(own, u);
  }

  private double[] states(int node, double[] state) {
    System.arraycopy(course.states()[node], 0, x, 0, x.length);
    for (int i = 0; i < moved.length; i++) {
      x[moved[i]] = state[i];
    }
    return x;
  }
}
