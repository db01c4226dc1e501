package org.slipsolver.backend.java.bnb;

import org.jspecify.annotations.Nullable;

/** A depth-first search of part of a tree, which can pause and give open nodes to another. */
final class Lane {
  /** Only controls that cost less than this are sought. */
  double cutoff;

  /** The last control found; it cost what the cutoff then became. */
  int @Nullable [] found;

  long work;

  private final ChainCosts costs;
  private final Tree.Path path;
  private final double[] added;

  /** By cell: the levels still to try, the most promising last, with their bounds and costs. */
  private final int[][] open;

  private final double[][] bounds;
  private final double[][] sums;
  private final int[] openCounts;

  /** By cell: the distance that the ball still allows. */
  private final double[] slack;

  private int top;
  private int cell = -1;

  Lane(Tree tree) {
    costs = tree.costs;
    path = tree.new Path();
    added = new double[costs.levels];
    open = new int[costs.cells][costs.levels];
    bounds = new double[costs.cells][costs.levels];
    sums = new double[costs.cells][costs.levels];
    openCounts = new int[costs.cells];
    slack = new double[costs.cells];
  }

  void startAtRoot(int first) {
    top = first;
    cell = first;
    slack[cell] = costs.ball.budget;
    branch(0);
  }

  boolean isIdle() {
    return cell < top;
  }

  /** Searches until the lane is idle or has done this much work. */
  void advance(long quota) {
    while (cell >= top && work < quota) {
      int next = openCounts[cell] - 1;
      if (next < 0 || bounds[cell][next] >= cutoff) {
        cell--;
        continue;
      }
      openCounts[cell] = next;
      int level = open[cell][next];
      double sum = sums[cell][level];
      path.fix(cell, level);
      if (cell == costs.cells - 1) {
        cutoff = sum;
        found = path.control.clone();
      } else {
        slack[cell + 1] = slack[cell] - costs.ball.distance(cell, level);
        cell++;
        branch(sum);
      }
    }
  }

  /** Opens the current cell's levels that lie in the ball and whose bound is below the cutoff. */
  private void branch(double sum) {
    work += path.price(cell, added);
    int[] levels = open[cell];
    double[] sorted = bounds[cell];
    int count = 0;
    for (int level = 0; level < added.length; level++) {
      double left = slack[cell] - costs.ball.distance(cell, level);
      if (left < 0) {
        continue;
      }
      double bound = sum + added[level] + costs.toGo(cell + 1, level, costs.ball.stepsLeft(left));
      if (bound < cutoff) {
        sums[cell][level] = sum + added[level];
        int at = count++;
        for (; at > 0 && sorted[at - 1] < bound; at--) {
          sorted[at] = sorted[at - 1];
          levels[at] = levels[at - 1];
        }
        sorted[at] = bound;
        levels[at] = level;
      }
    }
    openCounts[cell] = count;
  }

  /** The earliest cell above the current one with an open level; past all cells if none. */
  int spareCell() {
    for (int at = top; at < cell; at++) {
      if (openCounts[at] > 0) {
        return at;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** Takes over the open levels of another lane's spare cell. */
  void takeFrom(Lane other) {
    top = other.spareCell();
    cell = top;
    path.copy(other.path, cell);
    open[cell] = other.open[cell].clone();
    bounds[cell] = other.bounds[cell].clone();
    sums[cell] = other.sums[cell].clone();
    slack[cell] = other.slack[cell];
    openCounts[cell] = other.openCounts[cell];
    other.openCounts[cell] = 0;
  }

  /** The least bound of the nodes still open. */
  double bound() {
    double least = Double.POSITIVE_INFINITY;
    for (int at = top; at <= cell; at++) {
      if (openCounts[at] > 0) {
        least = Math.min(least, bounds[at][openCounts[at] - 1]);
      }
    }
    return least;
  }
}
